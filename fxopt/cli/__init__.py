"""Thin Typer commands; heavy imports happen inside them."""
