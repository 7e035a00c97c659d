"""K u = f for many designs at once, in small blocks."""
