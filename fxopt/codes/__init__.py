"""Forces to ratios: one module a design code, plus drift and deflection."""
