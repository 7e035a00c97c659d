"""A frame under only some of its load sets."""

from collections.abc import Iterator, Sequence

import numpy as np

from fxopt.analysis.tables.load_sets import Loads
from fxopt.analysis.tables.workspace import Workspace, allocate
from fxopt.problems.frame_kernel import Sizing


def under(sizing: Sizing, sets: Sequence[int], work: Workspace | None = None) -> Sizing:
    """`sets` rise. A set follows the one before it only where no other combination is between."""
    all_sets, chosen = sizing.model.loads.sets, list(sets)
    only = slice(chosen[0], chosen[0] + 1) if len(chosen) == 1 else chosen  # a slice copies nothing
    loads = Loads._make(table[only] for table in sizing.model.loads)
    loads = loads._replace(sets=loads.sets.copy())
    loads.sets["follows"] = np.diff(np.cumsum(~all_sets["follows"])[chosen], prepend=0) == 0
    model = sizing.model._replace(loads=loads)
    service = sizing.service._replace(
        applies=sizing.service.applies[only], cambered=sizing.service.cambered[only]
    )
    work = work or allocate(model, forces=len(sizing.work.envelopes) > 0, diagrams=False)
    return sizing._replace(model=model, work=work, service=service)


def one_by_one(sizing: Sizing) -> Iterator[Sizing]:
    """They share their memory."""
    works: dict[bool, Workspace] = {}
    for index, strength in enumerate(sizing.model.loads.sets["strength"].tolist()):
        yield (one := under(sizing, [index], works.get(strength)))
        works[strength] = one.work
