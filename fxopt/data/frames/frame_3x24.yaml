# Geometry and loads are recalled from the literature; docs/benchmarks.md gives the evidence.
title: Three bays, twenty-four storeys
units: {length: ft, force: lb, stress: MPa}
material: {E: 205 GPa, Fy: 230.3}
catalogue: aisc-267
code: lrfd-1999
analysis: first-order
grid:
  bays: [20, 12, 28]
  storeys: 24 x 12
  columns:
    - {group: outer, lines: [1, 4], every: 3}
    - {group: inner, lines: [2, 3], every: 3}
  beams:
    - {group: side_floor, bays: [1, 3], floors: 1-23}
    - {group: side_roof, bays: [1, 3], floors: 24}
    - {group: middle_floor, bays: 2, floors: 1-23}
    - {group: middle_roof, bays: 2, floors: 24}
groups:
  side_floor: {sections: all}
  side_roof: {sections: all}
  middle_floor: {sections: all}
  middle_roof: {sections: all}
  outer: {sections: W14}
  inner: {sections: W14}
loads:
  lateral:
    joints: [{lines: 1, fx: 5761.85}]
  gravity:
    beams:
      - {bays: 1, floors: 1-23, wy: -436}
      - {bays: 2, floors: 1-23, wy: -474}
      - {bays: 3, floors: 1-23, wy: -408}
      - {floors: 24, wy: -300}
limits: {storey_drift: 1/300}
