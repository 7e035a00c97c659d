"""A frame laid out once, for all its designs: what the kernel reads and writes."""
