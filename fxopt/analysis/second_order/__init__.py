"""Equilibrium on the displaced frame, and how near it is to buckling."""
