"""Gathers the report's parts and writes the page."""

from pathlib import Path
from typing import Any

import jinja2

import fxopt
from fxopt.calculation.html import input_tables, reasons, result_tables, stability, statements
from fxopt.calculation.html.axial_forces import force_drawings
from fxopt.calculation.html.deflections import deflected_shapes
from fxopt.calculation.html.layout import overview
from fxopt.calculation.html.loads import load_drawings, load_table
from fxopt.calculation.html.members import Sections, hinges_note, names_drawings
from fxopt.calculation.html.moments import moment_diagrams
from fxopt.calculation.html.parts import Display
from fxopt.calculation.html.service import drift_chart, limits_table
from fxopt.calculation.html.worked_checks import worked_checks
from fxopt.calculation.reasons import shortfalls
from fxopt.calculation.schedule import Entry, schedule
from fxopt.codes.registry import NO_CODE
from fxopt.display.numbers import ratio_text
from fxopt.inputs.files import write_file
from fxopt.problems.assessment import Assessment
from fxopt.structure.views import View


def write_report(assessment: Assessment, path: Path, saving: str = "") -> None:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    write_file(
        path, templates.get_template("page.html").render(_contents(assessment), saving=saving)
    )


def _contents(assessment: Assessment) -> dict[str, Any]:
    frame, entries = assessment.frame, schedule(assessment)
    display, whole = Display(frame.units), overview(frame)
    sections = Sections(assessment, whole)
    unit, checked = display.unit("weight"), assessment.problem.code and not frame.is_truss
    groups_table = input_tables.bars_table if frame.is_truss else input_tables.groups_table
    return {
        "version": fxopt.__version__,
        "frame": frame,
        "feasible": assessment.feasible,
        "verdict": assessment.verdict[0].upper() + assessment.verdict[1:],
        "is_partial": bool(assessment.not_checked or frame.losses or frame.code == NO_CODE),
        "has_no_code": frame.code == NO_CODE,
        "weight": f"{assessment.weight_text(assessment.weight)} {unit}",
        "max_ratio": ratio_text(assessment.max_ratio) if assessment.ratios else None,
        "warnings": assessment.warnings,
        "schedule": result_tables.schedule_table(assessment, entries, display),
        "summary": sections.summary(),
        "assumptions": statements.assumptions(assessment),
        "bracing": stability.bracing_drawing(assessment, whole) if checked else None,
        "lengths": stability.lengths_table(assessment, display) if checked else None,
        "buckling": None if frame.is_truss else stability.buckling_table(assessment),
        "omissions": statements.omissions(assessment),
        "inputs": [
            input_tables.basis_table(frame, display),
            groups_table(frame, display),
            input_tables.combinations_table(frame),
            load_table(frame, display),
        ],
        "details": sections.details(),
        "details_note": sections.caption + hinges_note(frame),
        "names_drawings": list(names_drawings(frame, whole)),
        "load_drawings": list(load_drawings(frame, whole, display)),
        "results": _results(assessment, whole, entries, display) if assessment.stands else None,
        "members": result_tables.members_table(assessment, display),
        "nodes": input_tables.nodes_table(frame, display),
    }


def _results(
    assessment: Assessment, whole: View, entries: list[Entry], display: Display
) -> dict[str, Any]:
    """What only a frame that stands has. With no service combination, the strength ones deflect."""
    service = [index for index, each in enumerate(assessment.response.sets) if each.service]
    moving = service or list(assessment.displacements.values())
    is_truss = assessment.frame.is_truss
    return {
        "governing": result_tables.governing_table(assessment),
        "shortfalls": shortfalls(assessment),
        "reasons": reasons.reasons_table(assessment),
        "governing_limits": list(reasons.limit_parts(assessment, whole, display)),
        "shapes": list(deflected_shapes(assessment, whole, moving, display)),
        "drift": None if is_truss else drift_chart(assessment, moving, display),
        "limits": limits_table(assessment, display),
        "forces": list(
            force_drawings(assessment, whole, display)
            if is_truss
            else moment_diagrams(assessment, whole, entries, display)
        ),
        "reactions": list(result_tables.reaction_tables(assessment, display)),
        "checks": list(worked_checks(assessment, entries, display)),
    }
