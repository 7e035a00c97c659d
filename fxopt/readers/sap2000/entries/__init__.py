"""The entries of the frame file that a model becomes."""
