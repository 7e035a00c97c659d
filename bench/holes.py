"""`make holes`: sizes seeded frames of every kind, and loads each answer to collapse."""

import argparse
import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import yaml

import fxopt
from bench.collapse import MOST, Collapse, weakest
from bench.subdivision import BASES
from fxopt.structure.eurocode import EUROCODE
from tests.support.frame_kinds import KINDS, frame_of_kind, kind_of

REQUIRED = 0.9  # of the factored load
_CODES = list(BASES)
_ANALYSES = ("direct", "second-order", "direct")


class Trial(NamedTuple):
    seed: int
    file: dict
    sections: list[str]
    collapse: Collapse | None  # None if no design was feasible

    @property
    def failed(self):
        return self.collapse is None or self.collapse.share < REQUIRED


def trial_of(seed, code=_CODES[0]):
    lap, kind = divmod(seed, len(KINDS))
    analysis = "second-order" if code == EUROCODE else _ANALYSES[(lap + kind) % len(_ANALYSES)]
    file = frame_of_kind(seed, code=code, analysis=analysis, catalogue="aisc-v16")
    problem = fxopt.load_problem(file)
    verdict = fxopt.design(problem)
    sections = list(verdict.sections.values())
    collapse = weakest(problem.frame, problem.design_of(sections)) if verdict.feasible else None
    return Trial(seed, file, sections, collapse)


def run(seeds, code, workers):
    if workers == 1:
        return [trial_of(seed, code) for seed in seeds]
    with ProcessPoolExecutor(workers) as pool:
        return list(pool.map(partial(trial_of, code=code), seeds))


def show_table(trials):
    print(f"Share of the factored load carried, tried up to {MOST:.0%}\n")
    print(f"{'kind':<17} frames  least median  ended by")
    by_kind = {kind: [t for t in trials if kind_of(t.seed) == kind] for kind in KINDS}
    for kind, some in (by_kind | {"all": trials}).items():
        if collapses := [trial.collapse for trial in some if trial.collapse]:
            shares = [collapse.share for collapse in collapses]
            causes = Counter(collapse.cause for collapse in collapses).most_common()
            ended = ", ".join(f"{cause} {count}" for cause, count in causes)
            print(f"{kind:<17} {len(shares):6} {min(shares):6.1%} {median(shares):6.1%}  {ended}")


def described(trial):
    heading = f"seed {trial.seed}, {kind_of(trial.seed)}, {trial.file['analysis']}"
    if trial.collapse is None:
        return f"{heading}: no feasible design"
    share, cause, combination, member, factor = trial.collapse
    group = trial.file["members"][member]["group"]
    return (
        f"{heading}: {cause} at {share:.1%} of {combination}, in {member} ({group}); "
        f"buckling factor {factor:.2f}"
    )


def write(trial, folder):
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{trial.file['name']}.yaml"
    heading = f"# {described(trial)}\n# fxopt check {path.name} {' '.join(trial.sections)}\n"
    path.write_text(heading + yaml.safe_dump(trial.file, sort_keys=False, default_flow_style=None))


def options():
    parser = argparse.ArgumentParser(prog="python -m bench.holes", description=__doc__)
    parser.add_argument("--code", choices=_CODES, default=_CODES[0])
    parser.add_argument("--count", type=int, default=200, help="how many seeds (200)")
    parser.add_argument("--first", type=int, default=0, help="the first seed (0)")
    parser.add_argument("--seeds", type=int, nargs="+", help="only these, each with its result")
    parser.add_argument("--workers", type=int, default=1, help="processes (1)")
    parser.add_argument("--out", type=Path, help="a folder for the frames that fail")
    return parser.parse_args()


def main():
    chosen = options()
    seeds = chosen.seeds or range(chosen.first, chosen.first + chosen.count)
    trials = run(seeds, chosen.code, chosen.workers)
    failed = [trial for trial in trials if trial.failed]
    show_table(trials)
    print(f"\n{len(failed)} of {len(trials)} have no design, or carry under {REQUIRED:.0%}")
    for trial in trials if chosen.seeds else failed:
        print(described(trial))
    if chosen.out:
        for trial in failed:
            write(trial, chosen.out)
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
