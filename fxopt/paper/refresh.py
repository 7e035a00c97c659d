"""Studies for a page, which must show what today's code gives and nothing else."""

from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

from fxopt.inputs.errors import InputError
from fxopt.inputs.files import require_writable
from fxopt.study.config import Config
from fxopt.study.journal import Journal
from fxopt.study.provenance import Origin
from fxopt.study.result import Result
from fxopt.study.runner import Study, plan
from fxopt.study.store import read_result


def plan_current(configs: Sequence[Config], folder: Path, force: bool) -> list[Study]:
    """As `plan`, but what other code made of the same config is done again."""
    require_writable(folder)
    return [plan([c], folder, force or _outdated(c, folder / f"{c.name}.h5"))[0] for c in configs]


def as_configured(result: Result, config: Config) -> Result:
    """Without any runs that the file holds beyond the config's."""
    sections = result.sections and result.sections[: config.runs]
    runs = result.runs[: config.runs]
    return replace(result, origin=Origin.of(config), runs=runs, sections=sections)


def _outdated(config: Config, path: Path) -> bool:
    """Anything else that is in the way is left for `plan` to refuse."""
    with suppress(InputError, OSError):
        with closing(Journal(path.with_name(f"{path.name}.partial"))) as journal:
            if journal.foreign:
                return False
            earlier = [journal.origin] if journal.runs and journal.origin else []
            replacing = bool(earlier) and journal.forced
        if path.exists() and not replacing:
            earlier.append(read_result(path).origin)
        origin = Origin.of(config)
        same_config = not any(map(origin.changed_settings, earlier))
        return same_config and any(map(origin.changed_code, earlier))
    return False
