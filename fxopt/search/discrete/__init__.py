"""Choosing one option a variable: what the searches that model their ratios share."""
