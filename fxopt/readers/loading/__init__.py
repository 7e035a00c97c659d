"""A frame file's load cases and combinations."""
