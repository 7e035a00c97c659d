"""The keys of a frame file, and the values that each may take."""
