"""The sets of built-in configs that `fxopt reproduce` runs."""

from collections.abc import Sequence
from importlib.util import find_spec

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import folded
from fxopt.study.config import Config
from fxopt.study.config_files import Override, load_configs, study_folder

# These say how a page is measured. Any other key would change what it is about.
_ADJUSTABLE = ("runs", "budget", "seed")


def suite_configs(subfolder: str, overrides: Sequence[Override]) -> list[Config]:
    """Those that need the pymoo extra are left out without it."""
    for key, value, source in overrides:
        outer, _, option = folded(key).partition(".")
        if outer not in _ADJUSTABLE and (outer != "algorithm" or option in ("", "name")):
            raise InputError(
                f"{source} {quoted(key)}: only {', '.join(_ADJUSTABLE)} and an algorithm's options "
                "can change here; use `fxopt run` for the rest"
            )
        if isinstance(value, list):
            raise InputError(f"{source} {quoted(key)}: the page has no room for a sweep")
    paths = sorted((study_folder() / subfolder).glob("*.yaml"))
    usable = [path for path in paths if not path.stem.endswith("pymoo") or find_spec("pymoo")]
    return [config for path in usable for config in load_configs(path, overrides)]
