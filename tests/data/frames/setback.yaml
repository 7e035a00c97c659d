title: Seven storeys with a setback, in SI units
units: {length: m, force: kN, stress: MPa}
material: {E: 200 GPa, Fy: 345}
catalogue: aisc-v16
code: aisc-360-22
analysis: second-order
grid:
  bays: [7.5, 5, 9]
  storeys: [4.5, 4 x 3.6]
  columns:
    - {group: left, lines: 1, every: 3}
    - {group: inner, lines: [2, 3], every: 3}
    - {group: right, lines: 4, every: 3}
  beams:
    - {group: short, bays: [1, 2]}
    - {group: long, bays: 3}
nodes: {T1: [0, 22.5], T2: [7.5, 22.5], U1: [0, 26.1], U2: [7.5, 26.1]}
members:
  post_1: {from: N1.5, to: T1, group: tower}
  post_2: {from: N2.5, to: T2, group: tower}
  post_3: {from: T1, to: U1, group: tower}
  post_4: {from: T2, to: U2, group: tower}
  plant: {from: T1, to: T2, group: tower_beams}
  lid: {from: U1, to: U2, group: tower_beams}
groups:
  left: {sections: [W10, W12, W14]}
  inner: {sections: [W10, W12, W14]}
  right: {sections: [W10, W12, W14]}
  short: {sections: all, unbraced: 2.5}
  long: {sections: all, unbraced: 3}
  tower: {sections: all}
  tower_beams: {sections: all, unbraced: 2.5}
loads:
  dead:
    self_weight: true
    beams: [{wy: -24}]
    members: {plant: {wy: -30}, lid: {wy: -12}}
  live:
    beams: [{wy: -15}]
    members: {plant: {wy: -25}, lid: {wy: -5}}
  wind:
    joints: [{lines: 1, fx: 32}]
    nodes: {T1: {fx: 36}, U1: {fx: 20}}
combinations:
  strength:
    gravity: {dead: 1.2, live: 1.6}
    left: {dead: 1.2, live: 1.0, wind: 1.0}
    right: {dead: 1.2, live: 1.0, wind: -1.0}
  service:
    sway: {live: 0.5, wind: 0.7}
limits: {storey_drift: 1/400, beam_deflection: 1/360}
