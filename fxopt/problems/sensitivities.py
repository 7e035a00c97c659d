"""What the solver knows of the designs round one that it has analysed."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.reanalysis import solved_in
from fxopt.analysis.tables.model import Section
from fxopt.inputs.arrays import Floats
from fxopt.problems.frame_kernel import REANALYSE, RECHECK, Kernel, Sizing
from fxopt.problems.problem import Sensitivity
from fxopt.problems.subsets import one_by_one
from fxopt.sections.catalogue import Catalogue
from fxopt.simd.lanes import indices

Design = NDArray[np.int64]

# The properties that slopes are taken by, each with the parts of a Section that scale with it.
# The shear area is taken to go with the area.
PROPERTIES = {"A": Section(1, 0, 1, 1), "Ix": Section(0, 1, 0, 0), "Iy": Section(0, 0, 0, 0, 1)}
STIFFNESS = Section(1, 1, 0, 0, 1)
_STEP = 1e-6
_WIDE_STEP = 0.05  # for a ratio that is found by bisection
_FAR_FROM_LIMIT = 0.7  # a ratio of stability below this is not worth two analyses a group
_COSTLY = 200  # elements of a space frame
_BATCH = 512  # changes; it bounds the memory


class Sensitivities:
    """`owners` has each constraint's group, or −1 for one that is no member's."""

    def __init__(
        self, kernel: Kernel, sizing: Sizing, owners: Design, choices: Sequence[Catalogue]
    ) -> None:
        self._kernel, self._sizing, self._owners = kernel, sizing, owners
        rolled = sizing.model.elements["rolled"].any()
        symbols = ("A",) if sizing.model.truss else ("A", "Ix", "Iy")[: 2 + rolled]
        self._varied = {symbol: parts for symbol, parts in PROPERTIES.items() if symbol in symbols}
        self._properties = tuple(  # a group with no rolled member may lack Iy
            np.column_stack([np.nan_to_num(sections[symbol], nan=1.0) for symbol in self._varied])
            for sections in choices
        )
        self._sets = list(_set_by_set(sizing))
        first, work = sizing.service.constraints, sizing.work
        self._stability = slice(first, first + len(work.amplification) + len(work.buckling))
        self._splices = np.isin(np.arange(len(owners)), sizing.splices["constraint"])

    def at(self, design: Design) -> Sensitivity:
        """Of a design that stands."""
        scales, members = _scales(self._varied.values(), _STEP), np.flatnonzero(self._owners >= 0)
        counts = np.array([len(table) for table in self._properties])
        candidates = np.minimum(np.arange(counts.max())[:, np.newaxis], counts - 1)
        ratios = np.zeros(len(self._owners))
        slopes = np.zeros((len(design), len(self._varied), len(ratios)))
        rechecked, attraction = [], []
        for sizing in self._sets:
            here = self._ratios(sizing, design[np.newaxis])[0]
            if checks_members := len(sizing.work.envelopes) > 0:
                rechecked.append(
                    self._ratios(sizing._replace(task=RECHECK), candidates)[:, members]
                )
                sizing.work.picks[:] = design[:, np.newaxis]
            governs = here > ratios
            if checks_members or governs.any():
                changes = np.concatenate([*self._changed(sizing, scales)]).reshape(slopes.shape)
                slopes[..., governs] = (changes[..., governs] - here[governs]) / _STEP
                ratios[governs] = here[governs]
            if checks_members:
                own = changes[self._owners[members], :, members].T
                attraction.append((own - here[members]) / (_STEP * here[members] + 1e-300))
        if self._stability.stop > self._stability.start:
            ratios[self._stability], slopes[..., self._stability] = self._of_stability(design)
        return Sensitivity(
            *(design, ratios, slopes, self._properties, self._owners, self._splices),
            np.reshape(rechecked, (len(rechecked), len(candidates), len(members))),
            np.reshape(attraction, (len(rechecked), len(self._varied), len(members))),
            self._sizing.model.space is not None and len(self._sizing.model.elements) > _COSTLY,
            self._sizing.model.truss is not None,
        )

    def by_area(self, areas: Floats) -> tuple[Floats, Floats]:
        """The ratios and slopes of Tangents, at continuous areas in m²."""
        picks, members = np.zeros((1, len(areas)), np.int64), np.flatnonzero(self._owners >= 0)
        scales, ratios, slopes = _scales(self._varied.values(), _STEP), [], []
        for one in self._sets:
            sizing = one._replace(areas=areas[np.newaxis])
            here, recheck = self._ratios(sizing, picks)[0], sizing._replace(task=RECHECK)
            stronger = self._ratios(recheck._replace(areas=sizing.areas * (1 + _STEP)), picks)[0]
            self._ratios(recheck, picks)  # which puts the strengths back
            changes = np.concatenate([*self._changed(sizing, scales)]) - here
            changes[self._owners[members], members] += (stronger - here)[members]
            ratios.append(here)
            slopes.append(changes.T / _STEP)
        return np.concatenate(ratios), np.concatenate(slopes)

    def stiffness_slopes(self, design: Design, constraint: int) -> Floats:
        """One service ratio's slope by the logarithm of each group's EA and EI together."""
        ratios = [self._ratios(sizing, design[np.newaxis])[0, constraint] for sizing in self._sets]
        self._ratios(worst := self._sets[np.argmax(ratios)], design[np.newaxis])
        batches = self._changed(worst, _scales([STIFFNESS], _STEP))
        return (np.concatenate([batch[:, constraint] for batch in batches]) - max(ratios)) / _STEP

    def _changed(self, solved: Sizing, scales: Floats) -> Iterator[Floats]:
        """The ratios with one group at a time changed by each of the scales."""
        sizing = solved._replace(task=REANALYSE, solved=solved_in(solved.work, scales))
        return (
            self._ratios(sizing, rows) for rows in _one_at_a_time(len(self._properties), scales)
        )

    def _of_stability(self, design: Design) -> tuple[Floats, Floats]:
        """These need a factor of their own, so their slopes are differences of whole analyses."""
        sizing, model = self._sizing, self._sizing.model
        here = self._ratios(sizing, design[np.newaxis])[0, self._stability]
        shape = len(design), len(self._varied), len(here)
        if here.max() < _FAR_FROM_LIMIT:
            return here, np.zeros(shape)
        scales = _scales(self._varied.values(), _WIDE_STEP)[:, : model.sections.shape[1]]
        rows = model.sections[model.first_sections[:-1] + design][:, np.newaxis] * scales
        varied = sizing._replace(
            model=model._replace(
                sections=np.concatenate(rows),
                first_sections=indices(range(0, len(rows) * len(scales) + 1, len(scales))),
            ),
            weights=np.zeros(len(rows) * len(scales)),
            members=sizing.members._replace(kinds=sizing.members.kinds[:0]),
        )
        batches = (self._ratios(varied, rows) for rows in _one_at_a_time(len(design), scales))
        changes = np.concatenate([batch[:, self._stability] for batch in batches]).reshape(shape)
        return here, np.nan_to_num(changes - here, posinf=0.0) / np.log1p(_WIDE_STEP)

    def _ratios(self, sizing: Sizing, rows: Design) -> Floats:
        ratios = np.empty((len(rows), len(self._owners)))
        self._kernel(
            sizing, np.ascontiguousarray(rows), np.empty(len(rows)), ratios, np.empty(len(rows))
        )
        return ratios


def _scales(directions: Iterable[Section], step: float) -> Floats:
    return 1 + step * np.array([Section(0, 0, 0, 0), *directions], dtype=np.float64)


def _one_at_a_time(groups: int, scales: Floats) -> Iterator[Design]:
    """Rows of picks, by group and then by scale."""
    changes = np.arange(groups * (len(scales) - 1))
    for first in range(0, len(changes), _BATCH):
        group, scale = np.divmod(changes[first : first + _BATCH], len(scales) - 1)
        rows = np.zeros((len(group), groups), dtype=np.int64)
        rows[np.arange(len(group)), group] = scale + 1
        yield rows


def _set_by_set(sizing: Sizing) -> Iterator[Sizing]:
    """Without the tests of stability, which would overwrite the factor."""
    model, chords = sizing.model, sizing.model.chords.copy()
    chords["may_snap"] = False
    buckling = model.buckling._replace(columns=model.buckling.columns[:0], demand=0.0)
    return one_by_one(sizing._replace(model=model._replace(chords=chords, buckling=buckling)))
