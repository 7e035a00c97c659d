# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
title: Ten-bar cantilever
units: {length: in, area: in2, force: kip, stress: ksi, weight: lb}
material: {E: 10000, density: 0.1 lb/in3}
code: allowable-stress
allowable: {tension: 25, compression: 25, buckling: none}
areas: [
  1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47, 3.55, 3.63, 3.84,
  3.87, 3.88, 4.18, 4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 11.5, 13.5, 13.9, 14.2,
  15.5, 16, 16.9, 18.8, 19.9, 22, 22.9, 26.5, 30, 33.5,
]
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
