# Geometry and loads are from public code; docs/benchmarks.md gives the source.
title: Three bays, fifteen storeys
units: {length: in, force: kip, stress: MPa}
material: {E: 200 GPa, Fy: 248.2}
catalogue: aisc-267
code: lrfd-1999
analysis: first-order
grid:
  bays: 3 x 196.8
  storeys: [157.2, 14 x 138]
  columns:
    - {group: outer_1, lines: [1, 4], storeys: 1-3}
    - {group: inner_1, lines: [2, 3], storeys: 1-3}
    - {group: outer_2, lines: [1, 4], storeys: 4-6}
    - {group: inner_2, lines: [2, 3], storeys: 4-6}
    - {group: outer_3, lines: [1, 4], storeys: 7-9}
    - {group: inner_3, lines: [2, 3], storeys: 7-9}
    - {group: outer_4, lines: [1, 4], storeys: 10-12}
    - {group: inner_4, lines: [2, 3], storeys: 10-12}
    - {group: outer_5, lines: [1, 4], storeys: 13-15}
    - {group: inner_5, lines: [2, 3], storeys: 13-15}
  beams: [{group: beams}]
groups:
  outer_1: {sections: all}
  inner_1: {sections: all}
  outer_2: {sections: all}
  inner_2: {sections: all}
  outer_3: {sections: all}
  inner_3: {sections: all}
  outer_4: {sections: all}
  inner_4: {sections: all}
  outer_5: {sections: all}
  inner_5: {sections: all}
  beams: {sections: all, unbraced: 39.36}  # a fifth of the span
loads:
  lateral:
    joints: [{lines: 1, fx: 6.75}]
  gravity:
    beams: [{wy: -3.42 kip/ft}]
limits: {roof_sway: 23.5 cm, storey_drift: 1/300}
