"""Small valid inputs, for tests to spoil."""

PORTAL = """\
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}
catalogue: aisc-v16
code: aisc-360-22
analysis: direct
nodes: {A: [0, 0], B: [0, 20], C: [30, 20], D: [30, 0]}
supports: {A: pinned, D: fixed}
groups:
  columns: {sections: W12}
  roof: {sections: all, unbraced: 5}
members:
  left: {from: A, to: B, group: columns}
  beam: {from: B, to: C, group: roof, hinges: [end]}
  right: {from: D, to: C, group: columns}
loads:
  dead: {members: {beam: {wy: -2.4}}, self_weight: true}
  wind: {nodes: {B: {fx: 5}}}
combinations:
  strength: {gravity: {dead: 1.4}, windy: {dead: 1.2, wind: 1.0}}
  service: {sway: {dead: 1.0, wind: 0.6}}
limits: {storey_drift: 1/400, roof_sway: 2 in, beam_deflection: 1/360}
"""

GRID = """\
units: {length: m, force: kN, stress: MPa}
material: {E: 200000, Fy: 345}
code: lrfd-1999
grid:
  bays: 2 x 6
  storeys: [4, 2 x 3.5]
  columns: [{group: column, every: 2}]
  beams: [{group: floor}, {group: roof, floors: 3}]
groups:
  column: {sections: [W10, W12], kx: 1.5, ky: 1}
  floor: {sections: W18, max_depth: 500 mm, unbraced: 2}
  roof: {sections: W14X22}
loads:
  dead: {beams: [{wy: -20, points: [{at: 2, fx: 1, fy: -10}]}]}
  wind: {joints: [{floors: 3, lines: 1, fx: 10, mz: 1}]}
limits: {storey_drift: 1/300}
"""

CONFIG = """\
frame: frame_1x8
catalogue: aisc-267
algorithm: {name: de, population: 10, f: 0.7, cr: 0.9}
strategy: {name: staged, share: 0.5}
functioning:
  stacks: [{groups: [column_1, column_2, column_4], function: piecewise, knots: 2}]
budget: 100
runs: 3
seed: 1
buildable: false
lightest_known: 6980 lb
"""
