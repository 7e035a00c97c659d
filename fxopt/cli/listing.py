"""`fxopt list`"""

from typing import TYPE_CHECKING

from fxopt.cli import DATA

if TYPE_CHECKING:
    from fxopt.problems.registry import Benchmark


def list_() -> None:
    """Show the built-in benchmarks, algorithms and configs."""
    from rich.columns import Columns

    from fxopt.codes.registry import CODES, NO_CODE
    from fxopt.display.terminal import console, print_table, say
    from fxopt.problems.registry import BENCHMARKS
    from fxopt.search.registry import known_algorithms
    from fxopt.search.strategies import STRATEGIES
    from fxopt.search.tapers import TAPERS
    from fxopt.sections.sources import BUILT_IN
    from fxopt.study.config_files import study_configs

    headings = "benchmark", "", "variables", "members", "lightest known"
    print_table(headings, [(b.name, b.summary, *_size(b)) for b in BENCHMARKS.values()], "llrrr")
    print_table(("catalogue", ""), BUILT_IN.items(), "ll")
    names = {
        "codes": [*CODES, NO_CODE],
        "algorithms": list(known_algorithms()),
        "strategies": list(STRATEGIES),
        "functions": list(TAPERS),
    }
    print_table(("kind", "names"), [(kind, ", ".join(each)) for kind, each in names.items()], "ll")
    say("\nconfigs, for `fxopt run NAME`", style="bold")
    console().print(Columns(study_configs(), padding=(0, 2)))
    say("\nthe league's configs", style="bold")
    console().print(Columns(study_configs("league"), padding=(0, 2)))


def _size(benchmark: "Benchmark") -> tuple[str, str, str]:
    """A frame is only read: to lay it out for analysis would take several times as long."""
    from fxopt.display.numbers import weight_text
    from fxopt.inputs.yaml_file import read_yaml
    from fxopt.problems.registry import weight_of
    from fxopt.readers.frame_file import read_frame

    if benchmark.build:
        problem = benchmark.build()
        return str(len(problem.variables)), "", weight_of(benchmark.lightest_known, problem)
    frame = read_frame(read_yaml(DATA / "frames" / f"{benchmark.name}.yaml"), benchmark.name, None)
    unit = frame.units.shown("weight")[0]
    weight = weight_text(benchmark.lightest_known, unit, of_areas=not frame.uses_catalogue)
    return str(len(frame.groups)), str(len(frame.members)), f"{weight} {unit}"
