"""A frame's geometry in feet, and the places where its loads may go."""

from itertools import pairwise


class Sketch:
    """Nodes are given by their coordinates, and named as they appear."""

    def __init__(self):
        self.nodes, self.supports, self.members = {}, {}, {}
        self.floors = []  # members under a floor or a roof
        self.walls = []  # members in the wind
        self.panel_points = {}  # node: the width of roof that it carries
        self.thrusts = {}  # node: the direction of a heavy load
        self.windward = []  # nodes
        self.has_columns = False
        self.lightest_floor, self.heaviest_floor = 0.03, 3.0  # kip/ft

    def node(self, place):
        place = [round(float(coordinate), 9) for coordinate in place]
        name = next((n for n, at in self.nodes.items() if at == place), f"N{len(self.nodes) + 1}")
        self.nodes[name] = place
        return name

    def member(self, start, end, group, hinges=None):
        name = f"M{len(self.members) + 1}"
        self.members[name] = {"from": self.node(start), "to": self.node(end), "group": group}
        if hinges:
            self.members[name]["hinges"] = hinges
        return name

    def line(self, places, group, hinges=None):
        """Continuous through its inner places; `hinges` are at the ends of the whole."""
        names = [self.member(start, end, group) for start, end in pairwise(places)]
        if len(names) == 1 and hinges:
            self.members[names[0]]["hinges"] = hinges
            return names
        for end, name in ("start", names[0]), ("end", names[-1]):
            if hinges in (end, "both"):
                self.members[name]["hinges"] = end
        return names

    def support(self, place, kind):
        self.supports[self.node(place)] = kind

    def column(self, x, levels, group, base=None):
        """With a heavy load on its head."""
        names = self.line([(x, y) for y in levels], group)
        self.has_columns = True
        if base:
            self.support((x, levels[0]), base)
        self.thrust((x, levels[-1]))
        return names

    def thrust(self, place, direction=(0, -1)):
        self.thrusts[self.node(place)] = direction

    def expose(self, places, members=()):
        self.windward += map(self.node, places)
        self.walls += members
