"""Prints pip constraints that hold each of a user's dependencies at its floor."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = [project["optional-dependencies"][name] for name in sys.argv[1].split(",")]
for requirement in (each for group in (project["dependencies"], *extras) for each in group):
    name, _, floor = requirement.partition(">=")
    if not floor:
        sys.exit(f"pyproject.toml: {requirement} has no floor")
    print(f"{name.partition('[')[0]}=={floor.partition(',')[0]}")
