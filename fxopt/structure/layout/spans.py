"""What deflections are measured over: single spans, and whole girders, roofs and trusses."""

from fxopt.structure.frame import Frame
from fxopt.structure.layout.chains import distinct
from fxopt.structure.layout.girders import Span
from fxopt.structure.layout.topology import Topology

_ALL_ALONG = 0.9  # of a girder's span, that a camber must be stated over to be the girder's


def deflected_spans(topology: Topology) -> list[Span]:
    """Spans of one name make one constraint."""
    frame = topology.frame
    upright = {m for run in (*topology.columns, *topology.posts) for m in run.members}
    upright |= frame.ties  # which may hang slack
    spans = []
    for chain in distinct(topology.span_of):
        if chain.members[0] not in upright:
            name = " + ".join(dict.fromkeys(frame.members[m].name for m in chain.members))
            spans.append(Span(name, chain.members, chain.ends, chain.length))
    single = {frozenset(span.members): span for span in spans}
    wholes, cambered = [], set[int]()
    spans = [span._replace(camber=_camber(frame, span)) for span in spans]
    for whole in topology.girders.spans:
        same = single.get(frozenset(whole.members))
        if same is None or set(same.ends) != set(whole.ends):
            stated = [m for m in whole.members if frame.members[m].camber]
            reach = whole.length / (1 + whole.cantilever)
            if sum(frame.members[m].length for m in stated) >= _ALL_ALONG * reach:
                cambered.update(stated)
                whole = whole._replace(camber=_camber(frame, whole))
            wholes.append(whole)
        elif whole.cantilever:
            wholes.append(whole._replace(name=same.name, camber=_camber(frame, whole)))
    return [s._replace(camber=0.0) if s.members[0] in cambered else s for s in spans] + wholes


def _camber(frame: Frame, span: Span) -> float:
    return max(frame.members[member].camber or 0.0 for member in span.members)
