"""What a model's tables say, in its own terms."""
