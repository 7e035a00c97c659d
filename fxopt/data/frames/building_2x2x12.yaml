# fxopt's own benchmark, not the paper's or the literature's. Its checks are those of the others.
title: Two bays by two, twelve storeys
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}
catalogue: aisc-267
code: lrfd-1999
analysis: first-order
grid:
  bays: {x: 2 x 25, z: 2 x 20}
  storeys: 12 x 12
  columns:
    - {group: inner, every: 2}
    - {group: side, x: 2, z: [1, 3], every: 2}
    - {group: end, x: [1, 3], z: 2, roll: 90, every: 2}
    - {group: corner, x: [1, 3], z: [1, 3], roll: 90, every: 2}
  beams:
    - {group: beam_x, along: x, every: 4}
    - {group: beam_z, along: z, every: 4}
diaphragms: all
groups:
  inner: {sections: all}
  side: {sections: all}
  end: {sections: all}
  corner: {sections: all}
  beam_x: {sections: all, unbraced: 5}
  beam_z: {sections: all, unbraced: 5}
loads:
  gravity: {areas: [{wy: -150 psf, spans: z}]}
  wind_x: {faces: [{face: -x, pressure: 25 psf}]}
  wind_z: {faces: [{face: -z, pressure: 25 psf}]}
combinations:
  strength: &both {x: {gravity: 1, wind_x: 1}, z: {gravity: 1, wind_z: 1}}
  service: *both
limits: {storey_drift: 1/300}
