"""Forces to ratios: the design codes, and the checks that they share."""
