"""A member's ratio, the worst of its clauses; and the code as a frame's own choices make it."""

from dataclasses import replace
from functools import partial

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.design_code import DesignCode, MomentReader
from fxopt.codes.eurocode import buckling, capacity, diagram_tables, lines, moments, sway
from fxopt.codes.eurocode.buckling import Column, beam_of, beam_ratio, column_ratio, interaction
from fxopt.codes.eurocode.capacity import Capacity
from fxopt.codes.eurocode.cross_section import actions_of, classed, section_ratio, used_of
from fxopt.codes.eurocode.moments import Bent
from fxopt.simd.lanes import Lanes, formula, maximum
from fxopt.structure.eurocode import EUROCODE, EurocodeChoices
from fxopt.structure.frame import Frame


@formula
def ratio(c: Capacity, strut: Column, forces: Envelope, bent: Bent) -> Lanes:
    acting = actions_of(c, bent, bent.minor)
    section = classed(c, forces.compression, acting)
    worst = section_ratio(c, section, used_of(c, section, forces, acting))
    worst = maximum(worst, maximum(maximum(acting.vz, acting.vy), acting.twist))
    worst = maximum(worst, forces.tension * c.per_rupture)
    worst = maximum(worst, column_ratio(c, strut, forces.compression))
    beam = beam_of(c, section, bent)
    worst = maximum(worst, beam_ratio(c, section, beam, acting.my))
    both = interaction(c, section, strut, beam, forces.compression, bent)
    return maximum(worst, maximum(both.about_y, both.about_z))


def with_choices(chosen: EurocodeChoices) -> DesignCode:
    return replace(
        _CLAUSES,
        tabulate=partial(capacity.tabulate, chosen=chosen),
        tabulate_minor=partial(capacity.tabulate_minor, chosen=chosen),
        explain=partial(lines.explain, chosen=chosen),
    )


def _for_frame(frame: Frame) -> DesignCode:
    return with_choices(frame.eurocode)


_CLAUSES = DesignCode(
    name=EUROCODE,
    title="EN 1993-1-1:2005",
    needs=("d", "bf", "tw", "tf", "h/tw", "Zx", "Iy", "Zy", "J", "Cw"),
    tabulate=partial(capacity.tabulate, chosen=EurocodeChoices()),
    compression=buckling.column,
    ratio=ratio,
    explain=partial(lines.explain, chosen=EurocodeChoices()),
    omissions=(
        "transverse forces on webs (EN 1993-1-5, Section 6), and the stiffeners that a web with "
        "hw/tw over 72 ε needs at its supports",
        "the effect of members' bow imperfections on the frame's forces, 5.3.2(6)",
        "holes in bending, shear lag, and any choice of a National Annex that the file lacks",
    ),
    uncovered=capacity.uncovered,
    elastic=buckling.elastic_ratio,
    minor_axis=True,
    own_analysis="second-order",
    column=buckling.Column,
    compression_both_ways=buckling.column_both_ways,
    moments=MomentReader(
        *(moments.along_member, moments.bent_in, moments.uniform_in, moments.explain),
        *(diagram_tables.stations, diagram_tables.tabulate),
    ),
    column_curves=capacity.column_curves,
    leans=sway.leans,
    for_frame=_for_frame,
)
CODE = with_choices(EurocodeChoices())
