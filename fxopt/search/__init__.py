"""Algorithms, functioning, strategies and DG2. It knows Problem and nothing of steel."""
