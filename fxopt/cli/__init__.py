"""Thin Typer commands, one a file; heavy imports happen inside them."""

from pathlib import Path

DATA = Path(__file__).parent.parent / "data"
