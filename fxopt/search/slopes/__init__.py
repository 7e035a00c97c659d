"""The searches that see inside the solver."""
