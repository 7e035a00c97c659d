"""What a frame is, and what its geometry implies."""
