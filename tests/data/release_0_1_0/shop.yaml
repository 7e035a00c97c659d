# Every key of a frame file.
name: shop
title: A shop with a lean-to
units: {length: ft, force: kip, stress: ksi, weight: lb}
material: {E: 29000, Fy: 50}
catalogue: stock.csv
code: aisc-360-22
analysis: direct
grid:
  bays: [20]
  storeys: [2 x 12]
  base: fixed
  columns: [{group: columns, every: 1, lines: 1-2, storeys: all}]
  beams: [{group: floors}, {group: floors, bays: 1, floors: 2, hinges: both}]
nodes: {foot: [30, 0], eave: [30, 12]}
supports: {foot: pinned}
members:
  post: {from: foot, to: eave, group: lean_to}
  rafter: {from: N2.1, to: eave, group: lean_to, hinges: start}
groups:
  columns: {sections: [W10, W12], kx: 1, ky: 1}
  floors: {sections: all, min_depth: 12 in, max_depth: 20 in, unbraced: 5}
  lean_to: {sections: W10X22}
loads:
  dead:
    self_weight: true
    beams: [{bays: 1, floors: 1-2, wx: 0, wy: -0.5, points: [{at: 10, fx: 0, fy: -1}]}]
    members: {rafter: {wx: 0, wy: -0.2, points: [{at: 5, fx: 0, fy: -1}]}}
  wind:
    joints: [{lines: 1, floors: all, fx: 1, fy: 0, mz: 0}]
    nodes: {eave: {fx: 0.5, fy: 0, mz: 1}}
combinations:
  strength: {gravity: {dead: 1.4}, windy: {dead: 1.2, wind: 1.0}}
  service: {sway: {dead: 1.0, wind: 0.6}}
limits: {storey_drift: h/400, roof_sway: 1 in, beam_deflection: L/360}
