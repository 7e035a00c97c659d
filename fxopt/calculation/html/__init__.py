"""The calculation report: one self-contained page for one design."""
