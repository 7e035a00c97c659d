"""What is read from a solved frame: in the kernel, and in the frame's own terms."""
