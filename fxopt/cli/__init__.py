"""Thin Typer commands, one a file; heavy imports happen inside them."""
