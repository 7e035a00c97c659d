"""Results as tables, for the researcher."""
