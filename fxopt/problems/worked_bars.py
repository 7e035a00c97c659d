"""One design's checks on the bars of a truss, worked again in Python."""

from collections.abc import Sequence

import numpy as np

from fxopt.analysis.results.response import Response
from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.checks.bars import PIN_ENDED, settled
from fxopt.codes.design_code import Bending, Check, DesignCode, MemberState, Value
from fxopt.problems.worked_members import Governing
from fxopt.sections.catalogue import Catalogue
from fxopt.structure.frame import Frame


class WorkedBars:
    def __init__(
        self, code: DesignCode, frame: Frame, sections: Sequence[Catalogue], response: Response
    ) -> None:
        self._code, self._frame, self._sections, self._response = code, frame, sections, response

    def governing(self, member: int) -> Governing:
        """The worst check and load set, over all the pieces of its name."""
        return max(self._extremes(member), key=lambda governing: governing.check.ratio)

    def ratios_by_check(self, member: int) -> dict[str, float]:
        """The largest of each, whichever load set gives it."""
        checks = [c for each in self._extremes(member) for c in (each.check, *each.others)]
        return {check.clause: check.ratio for check in sorted(checks, key=lambda c: c.ratio)}

    def _extremes(self, member: int) -> list[Governing]:
        return [
            self._worked(piece, int(forces[:, piece].argmax()))
            for piece in self._frame.pieces[self._frame.members[member].name]
            for forces in self._response.envelopes[:2]
        ]

    def _worked(self, member: int, load_set: int) -> Governing:
        bar = self._frame.members[member]
        forces = Envelope(*(float(each[load_set, member]) for each in self._response.envelopes))
        section, steel = self._sections[bar.group], self._frame.groups[bar.group].steel
        state = MemberState(section, steel, PIN_ENDED, bar.length, forces, Bending(0.0, 0.0), [])
        worst, *others = sorted(map(_settled, self._code.explain(state)), key=lambda c: -c.ratio)
        lengths = [Value("L", bar.length, "length", "from node to node")]
        its_set = self._response.sets[load_set]
        return Governing(member, its_set, worst, others, PIN_ENDED, lengths, [])


def _settled(check: Check) -> Check:
    ratio = float(settled(np.float64(check.ratio)))
    values = [*check.values[:-1], check.values[-1]._replace(value=ratio)]
    return check._replace(ratio=ratio, values=values)
