title: Six storeys whose one rigid bay steadies two simple ones
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}
catalogue: aisc-v16
code: aisc-360-22
analysis: direct
grid:
  bays: [32, 25, 32]
  storeys: [18, 5 x 13]
  base: pinned
  columns:
    - {group: leaning, lines: [1, 4], every: 2}
    - {group: rigid, lines: [2, 3], every: 2}
  beams:
    - {group: simple, bays: [1, 3], hinges: both}
    - {group: girder, bays: 2, every: 2}
groups:
  leaning: {sections: [W8, W10, W12]}
  rigid: {sections: all}
  simple: {sections: all, unbraced: 8}
  girder: {sections: all, unbraced: 8.34}
loads:
  dead:
    self_weight: true
    beams: [{wy: -2.1}]
  live:
    beams: [{wy: -1.4}]
  wind:
    joints: [{lines: 1, fx: 9}]
combinations:
  strength:
    gravity: {dead: 1.2, live: 1.6}
    windy: {dead: 1.2, live: 1.0, wind: 1.0}
  service:
    sway: {live: 1.0, wind: 0.6}
limits: {storey_drift: 1/300, beam_deflection: 1/360}
