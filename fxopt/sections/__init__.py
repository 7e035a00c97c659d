"""Shapes, steels, and catalogues of sections."""
