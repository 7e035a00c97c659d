"""`fxopt list`"""


def list_() -> None:
    """Show the built-in benchmarks, algorithms and configs."""
    from rich.columns import Columns

    from fxopt.codes.registry import CODES, NO_CODE
    from fxopt.display.terminal import console, print_table, say
    from fxopt.problems.registry import BENCHMARKS, open_problem, weight_of
    from fxopt.search.registry import known_algorithms
    from fxopt.search.strategies import STRATEGIES
    from fxopt.search.tapers import TAPERS
    from fxopt.sections.sources import BUILT_IN
    from fxopt.study.config_files import study_configs

    rows = []
    for benchmark in BENCHMARKS.values():
        problem = open_problem(benchmark)
        counts = str(len(problem.variables)), str(len(problem.constraints))
        record = weight_of(benchmark.lightest_known, problem)
        rows.append((benchmark.name, benchmark.summary, *counts, record))
    print_table(("benchmark", "", "variables", "ratios", "lightest known"), rows, "llrrr")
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
