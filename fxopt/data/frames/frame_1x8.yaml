# Geometry and loads are recalled from the literature; docs/benchmarks.md gives the evidence.
title: One bay, eight storeys
units: {length: m, force: kN, stress: GPa, weight: lb}
material: {E: 200}
catalogue: aisc-267
code: none
analysis: first-order
grid:
  bays: 3.048
  storeys: 8 x 3.048
  columns: [{group: column, every: 2}]
  beams: [{group: beam, every: 2}]
groups:
  column: {sections: all}
  beam: {sections: all}
loads:
  lateral:
    joints:
      - {lines: 1, floors: 1, fx: 1.210}
      - {lines: 1, floors: 2, fx: 2.420}
      - {lines: 1, floors: 3, fx: 3.630}
      - {lines: 1, floors: 4, fx: 4.839}
      - {lines: 1, floors: 5, fx: 6.054}
      - {lines: 1, floors: 6, fx: 7.264}
      - {lines: 1, floors: 7, fx: 8.743}
      - {lines: 1, floors: 8, fx: 12.592}
  gravity:
    joints: [{fy: -444.8}]
limits: {roof_sway: 5.08 cm}
