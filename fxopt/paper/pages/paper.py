"""README.md: the paper's study, with a verdict on each claim."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from fxopt.display.markup import Table
from fxopt.paper import claim_measures
from fxopt.paper.claim_measures import growing
from fxopt.paper.claims import Finding, Verdict, judge, paper_claims
from fxopt.paper.pages.page import Outputs, page_outputs
from fxopt.paper.pages.paper_figures import COLUMN, PaperFigure, paper_figures
from fxopt.paper.pages.settings import settings_table
from fxopt.problems.registry import OF_THE_PAPER
from fxopt.search.strategies import STRATEGIES
from fxopt.statistics import bootstrap
from fxopt.statistics.comparison import comparison_of
from fxopt.statistics.interactions import study_interactions
from fxopt.statistics.labels import method_name
from fxopt.statistics.measures import TARGET_GAPS
from fxopt.study.result import Result
from fxopt.tables.cells import estimate_text, number_text
from fxopt.tables.comparisons import comparison_tables
from fxopt.tables.interactions import interaction_files

_RELATION_WORDS = {"about": "", "exactly": "", "within": "within ±"}


def outputs(results: Sequence[Result], path: Path, figure_format: str) -> Outputs:
    ordered = sorted(results, key=lambda r: (r.algorithm, list(STRATEGIES).index(r.strategy)))
    frames = {name: [r for r in ordered if r.frame_name == name] for name in OF_THE_PAPER}
    studies = {name: study_interactions(frame[0].problem()) for name, frame in frames.items()}
    figures = paper_figures(frames, studies)
    files: Outputs = {}
    for name, study in studies.items():
        files |= interaction_files(study, path.parent / "dg2", name)
    sheets = {figure.name: figure.sheet for figure in figures}
    return files | page_outputs(path, partial(_facts, frames, figures), sheets, figure_format)


def _facts(frames: Mapping[str, list[Result]], figures: list[PaperFigure]) -> dict[str, Any]:
    results = {result.name: result for frame in frames.values() for result in frame}
    findings = [judge(claim, results) for claim in paper_claims()]
    gains = [f for f in findings if f.claim.relation == "about" and f.claim.measure.name == "gain"]
    return {
        "claims": len(findings),
        "counts": _counts(findings),
        "gains": _gains(gains, results),
        "frames": [
            {
                "name": name,
                "claims": _claims([f for f in findings if f.claim.frame == name]),
                "figures": [figure for figure in figures if figure.frame == name],
                "tables": comparison_tables(comparison_of(frame)),
            }
            for name, frame in frames.items()
        ],
        "figures": [figure for figure in figures if figure.frame is None],
        "growing": _growing({name: frame for name, frame in frames.items() if name != COLUMN}),
        "settings": settings_table(list(results.values())),
        "analyses": f"{sum(run.analyses for r in results.values() for run in r.runs):,}",
        "confidence": f"{bootstrap.CONFIDENCE:.0%}",
        "resamples": f"{bootstrap.RESAMPLES:,}",
        "early": claim_measures.EARLY,
        "targets": f"{len(TARGET_GAPS)} targets, {TARGET_GAPS[0]:.0%} to {TARGET_GAPS[-1]:.1%}",
    }


def _counts(findings: Sequence[Finding]) -> Table:
    def row(name: str, some: Sequence[Finding]) -> list[str]:
        counts = Counter(finding.verdict for finding in some)
        return [name, *(str(counts[verdict]) for verdict in Verdict)]

    topics = dict.fromkeys(finding.claim.measure.topic for finding in findings)
    rows = [row(t, [f for f in findings if f.claim.measure.topic == t]) for t in topics]
    return Table("", ("claims about", *Verdict), [*rows, row("all", findings)], "lrrrr")


def _gains(findings: Sequence[Finding], results: Mapping[str, Result]) -> Table:
    rows = [[f.claim.frame, method_name(results[f.claim.results[0]]), *_cells(f)] for f in findings]
    return Table("", ("frame", "method", "paper, %", "ours, %", "verdict"), rows, "llrrl")


def _claims(findings: Sequence[Finding]) -> Table:
    rows = []
    for finding in findings:
        claim, measure = finding.claim, finding.claim.measure
        name = ", ".join(filter(None, (measure.name, measure.unit)))
        rows.append([claim.section, claim.statement, name, *_cells(finding)])
    return Table("", ("section", "claim", "measure", "paper", "ours", "verdict"), rows, "lllrrl")


def _cells(finding: Finding) -> list[str]:
    claim, decimals = finding.claim, finding.claim.measure.decimals
    words = _RELATION_WORDS.get(claim.relation, f"{claim.relation} ")
    figure = number_text(claim.figure, 0 if claim.figure.is_integer() else decimals)
    return [words + figure, estimate_text(finding.ours, decimals), finding.verdict]


def _growing(frames: Mapping[str, list[Result]]) -> Table:
    rows = [
        [name, *(f"{growing(r).any(axis=0).sum()}/{len(r.runs)}" for r in frame)]
        for name, frame in frames.items()
    ]
    methods = [method_name(result) for result in next(iter(frames.values()))]
    caption = "Runs whose final design has a column larger in area than the one that carries it."
    return Table(caption, ("frame", *methods), rows, "l" + "r" * len(methods))
