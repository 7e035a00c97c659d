"""What results show: summaries, comparisons and interactions."""
