# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
title: Ten-bar cantilever, with continuous areas
units: {length: in, area: in2, force: kip, stress: ksi, weight: lb}
material: {E: 10000, density: 0.1 lb/in3}
code: allowable-stress
allowable: {tension: 25, compression: 25, buckling: none}
areas: {min: 0.1, max: 40}
groups: {A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}, A9: {}, A10: {}}
nodes: {1: [720, 360], 2: [720, 0], 3: [360, 360], 4: [360, 0], 5: [0, 360], 6: [0, 0]}
supports: {5: pinned, 6: pinned}
members: {
  1: {from: 5, to: 3, group: A1}, 2: {from: 3, to: 1, group: A2}, 3: {from: 6, to: 4, group: A3},
  4: {from: 4, to: 2, group: A4}, 5: {from: 3, to: 4, group: A5}, 6: {from: 1, to: 2, group: A6},
  7: {from: 5, to: 4, group: A7}, 8: {from: 6, to: 3, group: A8}, 9: {from: 3, to: 2, group: A9},
  10: {from: 4, to: 1, group: A10},
}
loads:
  LC1:
    nodes: {2: {fy: -100}, 4: {fy: -100}}
combinations: each
limits:
  - {displacement: 2, direction: x}
  - {displacement: 2, direction: y}
