"""Refuses a frame that is a mechanism, or whose loads would set a part of it spinning."""

import numpy as np

from fxopt.inputs.errors import quoted
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.nodal_actions import nodal_moments, torque_of

_DIRECTIONS = ("horizontally (x)", "vertically (y)", "horizontally (z)")


def require_stable(topology: Topology) -> None:
    frame = topology.frame
    if (moves := topology.linkage.motion()) is not None:
        node, axis = divmod(int(np.argmax(np.abs(moves[:, :3]).round(6))), 3)
        supported = any(node.support for node in frame.nodes)
        raise frame.document.error(
            f"the frame {'is a mechanism' if supported else 'has no support'}: node "
            f"{quoted(frame.nodes[node].name)} is free to move {_DIRECTIONS[axis]}; "
            "add a support or a brace, or remove a hinge",
            "supports",
        )
    if frame.in_space:
        _require_moments_resisted(topology)


def _require_moments_resisted(topology: Topology) -> None:
    frame, spins = topology.frame, topology.linkage.spins
    for name, case in frame.loads.items():
        for member, _, _, moment in case.points:
            if member in topology.untwisted and any(torque_of(frame, member, moment)):
                cause = "is hinged at both ends, so it cannot carry a couple about its own axis"
                raise frame.document.error(
                    f"member {quoted(frame.members[member].name)} {cause}", "loads", name
                )
        if (turns := np.abs(spins.under(nodal_moments(frame, case)))).any():
            node, axis = divmod(int(turns.argmax()), 3)
            raise frame.document.error(
                f"a moment acts about {'xyz'[axis]}, but node {quoted(frame.nodes[node].name)} is "
                f"free to rotate so; hold its r{'xyz'[axis]}, or remove a hinge",
                *("loads", name),
            )
