"""The frames of tests/data/cases."""

from pathlib import Path

import yaml

CASES = Path(__file__).parent.parent / "data" / "cases"


def case(name, **group):
    """As a dict, with these keys added to its first group."""
    file = yaml.safe_load((CASES / f"{name}.yaml").read_text(encoding="utf-8"))
    next(iter(file["groups"].values())).update(group)
    return file
