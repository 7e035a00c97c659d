"""Each function draws a random frame of one kind on a Sketch, in feet."""

import math
from itertools import pairwise

import numpy as np


def pick(rng, *options):
    return options[rng.integers(len(options))]


def log_uniform(rng, least, most):
    return least * (most / least) ** rng.random()


def _stations(rng, count, least, most):
    """From 0, at steps that are often all equal."""
    steps = rng.uniform(least, most, pick(rng, 1, count)).round(1)
    return [0.0, *np.broadcast_to(steps, count).cumsum().tolist()]


def _base(rng):
    return pick(rng, "pinned", "fixed")


def flat_portal(sketch, rng):
    lines, height = _stations(rng, pick(rng, 1, 1, 2, 3), 16, 45), rng.uniform(10, 28)
    base, alike = _base(rng), rng.random() < 0.5
    for i, x in enumerate(lines):
        foot = 0 if alike else rng.uniform(-4, 4)
        column = sketch.column(x, [foot, height], "columns" if alike else f"column{i}", base)
        if i == 0:
            sketch.expose([(x, height)], column)
    for left, right in pairwise(lines):
        places = np.linspace((left, height), (right, height), pick(rng, 2, 2, 3, 4))
        sketch.floors += sketch.line(places, "girders", pick(rng, None, None, None, "end"))


def pitched_portal(sketch, rng):
    lines, eaves = _stations(rng, pick(rng, 1, 1, 2), 24, 70), rng.uniform(10, 26)
    base, slope = _base(rng), log_uniform(rng, 0.03, 0.6)
    for x in lines:
        column = sketch.column(x, [0, eaves], "columns" if x in (0, lines[-1]) else "inner", base)
        if x == 0:
            sketch.expose([(x, eaves)], column)
    for left, right in pairwise(lines):
        ridge = (left + right) / 2, eaves + slope * (right - left) / 2
        places = [(left, eaves), ridge, (right, eaves)]
        sketch.floors.append(sketch.member(*places[:2], "rafters", pick(rng, None, None, "end")))
        sketch.floors.append(sketch.member(*places[1:], "rafters"))
        if rng.random() < 0.2:
            sketch.member(places[0], places[2], "ties", "both")


def _truss(sketch, rng, level, pattern):
    """Returns its span and its depth at the ends, where it has no posts."""
    panels, width = pick(rng, 4, 6, 8), round(rng.uniform(5, 10), 1)
    span = panels * width
    depth = span / (rng.uniform(4, 8) if pattern == "pitched" else rng.uniform(8, 16))
    web_hinges, chord_hinges = pick(rng, (None, None), ("both", None), ("both", "both"))
    bottom = [(i * width, level) for i in range(panels + 1)]
    if pattern == "warren":
        top = [(x + width / 2, level + depth) for x, _ in bottom[:-1]]
        diagonals = [*zip(bottom, top, strict=False), *zip(top, bottom[1:], strict=True)]
        posts = []
    else:
        pitched = pattern == "pitched"
        top = [(x, level + depth * (1 - pitched * abs(2 * x / span - 1))) for x, _ in bottom]
        posts = list(zip(bottom, top, strict=True))[1:-1]
        diagonals = [
            (top[i], bottom[i + 1]) if i < panels / 2 else (bottom[i], top[i + 1])
            for i in range(pitched, panels - pitched)
        ]
    for group, bars, hinges in (
        ("top", pairwise(top), chord_hinges),
        ("bottom", pairwise(bottom), chord_hinges),
        ("posts", posts, web_hinges),
        ("diagonals", diagonals, web_hinges),
    ):
        names = [sketch.member(*bar, group, hinges) for bar in bars]
        if group == "top" and rng.random() < 0.3:
            sketch.floors += names
    if not sketch.floors:
        sketch.panel_points = dict.fromkeys(map(sketch.node, pick(rng, top, top, bottom)), width)
    sketch.lightest_floor, sketch.heaviest_floor = 0.8, 8
    return span, depth if pattern == "pratt" else 0


def truss(sketch, rng):
    span, depth = _truss(sketch, rng, 0, pick(rng, "pratt", "warren", "pitched"))
    sketch.support((0, 0), "pinned")
    sketch.support((span, 0), pick(rng, "roller-x", "roller-x", "pinned"))
    if depth:
        for x in 0, span:
            sketch.member((x, 0), (x, depth), "posts", "both")
    sketch.expose([(0, depth)])


def truss_on_columns(sketch, rng):
    height = round(rng.uniform(12, 26), 1)
    span, depth = _truss(sketch, rng, height, pick(rng, "pratt", "pratt", "warren", "pitched"))
    levels, base = ([0, height, height + depth], _base(rng)) if depth else ([0, height], "fixed")
    sketch.expose([(0, levels[-1])], sketch.column(0, levels, "columns", base))
    sketch.column(span, levels, "columns", base)
    sketch.heaviest_floor = 4


def flagpole(sketch, rng):
    height, reach = rng.uniform(8, 28), rng.uniform(1, 5)
    level = pick(rng, height, height * rng.uniform(0.4, 0.8))
    sketch.expose([(0, height)], sketch.column(0, sorted({0, level, height}), "pole", "fixed"))
    for side in pick(rng, [1], [-1, 1]):
        sketch.floors.append(sketch.member((0, level), (side * reach, level), "arms"))


def stepped_mast(sketch, rng):
    levels, lean = _stations(rng, pick(rng, 2, 3, 4), 5, 12), pick(rng, 0, 0, rng.uniform(0, 0.2))
    places = [(lean * y, y) for y in levels]
    steps = [sketch.member(*step, f"step{i}") for i, step in enumerate(pairwise(places))]
    sketch.support(places[0], "fixed")
    for place in pick(rng, places[-1:], places[1:]):
        sketch.thrust(place)
    sketch.expose(places[-1:], steps)


def level_strut(sketch, rng):
    angle = pick(rng, 0, 0, rng.uniform(-0.9, 0.9))
    along = np.array([math.cos(angle), math.sin(angle)])
    root, step, tip = (x * along for x in _stations(rng, 2, 4, 10))
    sketch.floors += [sketch.member(root, step, "root"), sketch.member(step, tip, "tip")]
    sketch.support(root, "fixed")
    sketch.thrust(tip, (-along).tolist())
    sketch.lightest_floor, sketch.heaviest_floor = 0.001, 0.3


def overhang(sketch, rng):
    span, reach = rng.uniform(12, 32), rng.uniform(4, 12)
    height = pick(rng, 0, rng.uniform(10, 18))
    sketch.floors.append(sketch.member((0, height), (span, height), "span"))
    sketch.floors.append(sketch.member((span, height), (span + reach, height), "overhang"))
    if height:
        base = _base(rng)
        sketch.expose([(0, height)], sketch.column(0, [0, height], "columns", base))
        sketch.column(span, [0, height], "columns", base)
    else:
        sketch.support((0, 0), "pinned")
        sketch.support((span, 0), "roller-x")
        sketch.thrust((span + reach, 0), (-1, 0))


def leaning_columns(sketch, rng):
    levels = _stations(rng, pick(rng, 1, 1, 2), 10, 18)
    standing, leaning = pick(rng, 1, 2, 2), pick(rng, 1, 2, 3)
    lines = _stations(rng, standing + leaning - 1, 16, 32)
    base = "fixed" if standing == 1 else _base(rng)
    for x in lines[:standing]:
        sketch.column(x, levels, "columns", base)
    if rng.random() < 0.4:
        sketch.thrusts.clear()
    for x in lines[standing:]:
        storeys = sketch.column(x, levels, "leaning", "pinned")
        if rng.random() < 0.5:
            for name in storeys:
                sketch.members[name]["hinges"] = "both"
    for y in levels[1:]:
        for bay, (left, right) in enumerate(pairwise(lines), 1):
            group, hinges = ("girders", None) if bay < standing else ("beams", "both")
            sketch.floors.append(sketch.member((left, y), (right, y), group, hinges))
        sketch.expose([(0, y)])


def setback(sketch, rng):
    lines, levels = _stations(rng, pick(rng, 2, 3), 16, 32), _stations(rng, pick(rng, 2, 3), 10, 16)
    base, tower = _base(rng), rng.integers(len(lines) - 1)
    tops = [len(levels) if i in (tower, tower + 1) else 2 for i in range(len(lines))]
    for x, top in zip(lines, tops, strict=True):
        sketch.column(x, levels[:2], "podium" if top == 2 else "lower", base)
        if top > 2:
            sketch.column(x, levels[1:], "upper")
    for bay, (left, right) in enumerate(pairwise(lines)):
        for y in levels[1 : min(tops[bay : bay + 2])]:
            hinges = None if bay == tower else pick(rng, None, "both")
            group = "floors" if y == levels[1] else "roofs"
            sketch.floors.append(sketch.member((left, y), (right, y), group, hinges))
    sketch.expose([(0, levels[1]), *((lines[tower], y) for y in levels[2:])])


def knee_braces(sketch, rng):
    span, height = rng.uniform(20, 44), rng.uniform(12, 24)
    reach, drop, base = rng.uniform(2, 6), rng.uniform(2, 5), _base(rng)
    levels = [0, height - drop, height]
    sketch.expose([(0, height)], sketch.column(0, levels, "columns", base))
    sketch.column(span, levels, "columns", base)
    places = [(x, height) for x in (0, reach, span - reach, span)]
    sketch.floors += sketch.line(places, "beam", pick(rng, "both", "both", None))
    for x, head in (0, places[1]), (span, places[2]):
        sketch.member((x, levels[1]), head, "braces", "both")


def _braced_frame(sketch, rng, chevron):
    lines = _stations(rng, pick(rng, 1, 2), 14, 30)
    levels = _stations(rng, pick(rng, 1, 2, 3), 10, 16)
    base, hinges = _base(rng), pick(rng, "both", "both", None)
    # An open storey needs rigid joints.
    open_storey = None if hinges or len(levels) == 2 else pick(rng, None, levels[1], levels[-1])
    for x in lines:
        sketch.column(x, levels, "columns" if x <= lines[1] else "outer", base)
    for below, y in pairwise(levels):
        for left, right in pairwise(lines):
            braced = left == 0 and y != open_storey
            places = np.linspace((left, y), (right, y), 2 + (braced and chevron))
            sketch.floors += sketch.line(places, "beams", hinges)
            if braced:
                for x in (left, right) if chevron else (left,):
                    sketch.member((x, below), places[1], "braces", pick(rng, hinges, "both"))
        sketch.expose([(0, y)])


def diagonal_bay(sketch, rng):
    _braced_frame(sketch, rng, chevron=False)


def chevron_bay(sketch, rng):
    _braced_frame(sketch, rng, chevron=True)


def tied_columns(sketch, rng):
    lines, levels = (
        _stations(rng, pick(rng, 1, 1, 2), 4, 14),
        _stations(rng, pick(rng, 2, 3), 7, 13),
    )
    hinges, held, alike = pick(rng, "both", "both", None), rng.random() < 0.7, rng.random() < 0.6
    base = _base(rng) if held or not hinges else "fixed"
    for i, x in enumerate(lines):
        column = sketch.column(x, levels, "columns" if alike else f"column{i}", base)
        if held:
            sketch.support((x, levels[-1]), "roller-y")
        if i == 0:
            sketch.expose([(x, levels[1])], column)
    for y in levels[1 : len(levels) - held]:
        sketch.line([(x, y) for x in lines[:2]], "links", hinges)
        if len(lines) > 2:
            sketch.line([(x, y) for x in lines[1:]], "links", hinges)


def propped_column(sketch, rng):
    """The prop ends on the ground at a steep angle, on a cantilever, or on a post in bending."""
    levels, reach = _stations(rng, 2, 8, 15), rng.uniform(4, 14)
    sketch.expose([(0, levels[1])], sketch.column(0, levels, "column", "pinned"))
    held = rng.random() < 0.6
    if held:
        sketch.support((0, levels[2]), "roller-y")
    y = levels[1] if held else pick(rng, *levels[1:])
    anchor = pick(rng, "ground", "cantilever", "post")
    if anchor == "ground":
        foot = y * log_uniform(rng, 0.06, 0.5), 0
        sketch.member((0, y), foot, "props", "both")
        sketch.support(foot, "pinned")
        return
    sketch.member((0, y), (reach, y), "props", "both")
    sketch.member((reach, 0), (reach, y), "post")
    sketch.support((reach, 0), "fixed" if anchor == "cantilever" else "pinned")
    if anchor == "post":
        sketch.member((reach, y), (reach, 2 * y), "post")
        sketch.support((reach, 2 * y), "roller-y")


def transfer_girder(sketch, rng):
    lines, levels = _stations(rng, 2, 10, 20), _stations(rng, pick(rng, 2, 3), 10, 16)
    base, hinges = _base(rng), pick(rng, None, None, "both")
    for x in lines[::2]:
        sketch.line([(x, y) for y in levels[:2]], "lower")
        sketch.support((x, 0), base)
        sketch.column(x, levels[1:], "upper")
    planted = sketch.column(lines[1], levels[1:], "planted")
    if hinges:
        sketch.members[planted[0]]["hinges"] = "start"
    for y in levels[1:]:
        group = "transfer" if y == levels[1] else "beams"
        sketch.floors += sketch.line([(x, y) for x in lines], group)
        sketch.expose([(0, y)])


def shallow_arch(sketch, rng):
    span, pieces = rng.uniform(24, 70), pick(rng, 2, 4, 6, 8)
    rise, hinged = span * log_uniform(rng, 0.025, 0.16), rng.random() < 0.5
    places = [(span * t, 4 * rise * t * (1 - t)) for t in np.linspace(0, 1, pieces + 1)]
    halves = sketch.line(places[: pieces // 2 + 1], "left", "end" if hinged else None)
    halves += sketch.line(places[pieces // 2 :], "right")
    tied = rng.random() < 0.25
    sketch.support(places[0], "pinned")
    sketch.support(places[-1], "roller-x" if tied else "pinned")
    if tied:
        sketch.member(places[0], places[-1], "ties", "both")
    if rng.random() < 0.5:
        sketch.floors += halves
    else:
        sketch.panel_points = dict.fromkeys(map(sketch.node, places[1:-1]), span / pieces)
    sketch.lightest_floor, sketch.heaviest_floor = (8 * h * rise / span**2 for h in (30, 400))
