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

BUILDING = """\
units: {length: m, force: kN, stress: MPa}
material: A992
grid:
  bays: {x: [6, 8], z: 2 x 5}
  storeys: 2 x 3.5
  base: {holds: [x, y, z], springs: {rx: 9000, rz: 9000}}
  setbacks: [{x: 2-3, z: 2-3, above: 1}]
  columns: [{group: columns}, {group: columns, x: 1, roll: 90}]
  beams: [{group: beams}, {group: beams, along: z, x: 2, hinges: both}]
  braces: [{group: braces, pattern: chevron, x: 1-2, z: 1}]
nodes: {T: [-2, 3.5, 0]}
members: {arm: {from: N1.1.1, to: T, group: braces, roll: 30}}
diaphragms: [3.5, 7]
groups: {columns: {sections: W12}, beams: {sections: W16, unbraced: 2}, braces: {sections: HSS6X6}}
loads:
  dead: {areas: [{wy: -4 kPa, spans: both, roof: false}], nodes: {T: {fz: 1, mx: 2}}}
  wind: {faces: [{face: -z, pressure: 1 kPa}], members: {arm: {wz: [0, 1]}}}
limits: [{storey_drift: 1/400, direction: z}, {beam_deflection: L/360}]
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

TRUSS = """\
units: {length: m, area: cm2, force: kN, stress: MPa}
material: {E: 210000, density: 7850}
code: allowable-stress
allowable: {tension: 140, compression: 120, buckling: is802}
areas: [2.26, 4.79, 8.06, 12.21]
radii: [0.57 cm, 0.97 cm, 1.36 cm, 1.55 cm]
nodes: {A: [0, 0], B: [2, 0], C: [4, 0], D: [2, 1.5]}
supports: {A: pinned, C: roller-x}
groups:
  chord: {areas: [1.5, 3, 6], allowable: {buckling: euler, k: 3.96}}
  rafters: {sections: all, section: 8.06}
  post: {section: 2.26}
members:
  AB: {from: A, to: B, group: chord}
  BC: {from: B, to: C, group: chord}
  AD: {from: A, to: D, group: rafters}
  DC: {from: D, to: C, group: rafters}
  BD: {from: B, to: D, group: post}
loads:
  dead: {nodes: {B: {fy: -20}}, self_weight: true}
  wind: {nodes: {D: {fx: 8}}}
combinations: each
limits: [{displacement: 5 mm, direction: y}]
"""

CONTINUOUS_TRUSS = """\
units: {length: in, area: in2, force: kip, stress: ksi}
material: {E: 10000, density: 0.1}
code: allowable-stress
allowable: {tension: 25, compression: 20, buckling: euler, k: 4}
areas: {min: 0.1, max: 20}
nodes: {A: [0, 0, 0], B: [90, 0, 0], C: [0, 0, 120], T: [0, 120, 0]}
supports: {A: pinned, B: pinned, C: pinned}
groups: {mast: {}, stay: {areas: {min: 0.2, max: 5}}, guy: {section: 1.5}}
members:
  AT: {from: A, to: T, group: mast}
  BT: {from: B, to: T, group: stay}
  CT: {from: C, to: T, group: guy}
loads: {pull: {nodes: {T: {fx: -9, fz: -4}}}}
"""
