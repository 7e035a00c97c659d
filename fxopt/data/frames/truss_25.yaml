# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
# The sources have Z upwards: their (X, Y, Z) is (x, -z, y) here.
title: 25-bar space tower
units: {length: in, area: in2, force: kip, stress: ksi, weight: lb}
material: {E: 10000, density: 0.1 lb/in3}
code: allowable-stress
allowable: {tension: 40, compression: 40, buckling: none}
areas: [
  0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2,
  2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.8, 3, 3.2, 3.4,
]
groups: {A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}}
nodes: {
  1: [-37.5, 200, 0], 2: [37.5, 200, 0], 3: [-37.5, 100, -37.5], 4: [37.5, 100, -37.5],
  5: [37.5, 100, 37.5], 6: [-37.5, 100, 37.5], 7: [-100, 0, -100], 8: [100, 0, -100],
  9: [100, 0, 100], 10: [-100, 0, 100],
}
supports: {7: pinned, 8: pinned, 9: pinned, 10: pinned}
members: {
  1: {from: 1, to: 2, group: A1}, 2: {from: 1, to: 4, group: A2}, 3: {from: 2, to: 3, group: A2},
  4: {from: 1, to: 5, group: A2}, 5: {from: 2, to: 6, group: A2}, 6: {from: 2, to: 5, group: A3},
  7: {from: 2, to: 4, group: A3}, 8: {from: 1, to: 3, group: A3}, 9: {from: 1, to: 6, group: A3},
  10: {from: 3, to: 6, group: A4}, 11: {from: 4, to: 5, group: A4},
  12: {from: 3, to: 4, group: A5}, 13: {from: 5, to: 6, group: A5},
  14: {from: 3, to: 10, group: A6}, 15: {from: 6, to: 7, group: A6},
  16: {from: 4, to: 9, group: A6}, 17: {from: 5, to: 8, group: A6},
  18: {from: 3, to: 8, group: A7}, 19: {from: 4, to: 7, group: A7},
  20: {from: 6, to: 9, group: A7}, 21: {from: 5, to: 10, group: A7},
  22: {from: 3, to: 7, group: A8}, 23: {from: 4, to: 8, group: A8},
  24: {from: 5, to: 9, group: A8}, 25: {from: 6, to: 10, group: A8},
}
loads:
  LC1:
    nodes: {1: {fx: 1, fy: -10, fz: 10}, 2: {fy: -10, fz: 10}, 3: {fx: 0.5}, 6: {fx: 0.6}}
combinations: each
limits:
  - {displacement: 0.35, direction: x}
  - {displacement: 0.35, direction: y}
  - {displacement: 0.35, direction: z}
