"""Displacements and member forces for a batch of designs."""
