# Moment frames round the edge, and pinned beams inside. The floors span along z.
title: Ten-storey office
units: {length: ft, force: kip, stress: ksi}
material: A992
grid:
  bays: {x: 4 x 30, z: 3 x 30}
  storeys: [15, 9 x 13]
  columns:
    - {group: inner, every: 2}
    - {group: side, z: [1, 4], every: 2}
    - {group: end, x: [1, 5], roll: 90, every: 2}
    - {group: corner, x: [1, 5], z: [1, 4], every: 2}
  beams:
    - {group: girder, along: x, hinges: both}
    - {group: joist, along: z, hinges: both}
    - {group: side_beam, along: x, z: [1, 4], every: 2}
    - {group: end_beam, along: z, x: [1, 5], every: 2}
diaphragms: all
groups:
  inner: {sections: [W12, W14]}
  side: {sections: [W14, W24]}
  end: {sections: [W14, W24]}
  corner: {sections: [W14]}
  girder: {sections: [W21, W24, W27, W30], unbraced: {top: 0}}
  joist: {sections: [W12, W14, W16, W18], unbraced: {top: 0}}
  side_beam: {sections: [W21, W24, W27, W30, W33], unbraced: {top: 0, bottom: 10}}
  end_beam: {sections: [W21, W24, W27, W30, W33], unbraced: {top: 0, bottom: 10}}
loads:
  D:
    self_weight: true
    areas: [{wy: -75 psf, spans: z}]
  L: {areas: [{wy: -50 psf, spans: z, roof: false}]}
  Lr: {areas: [{wy: -20 psf, spans: z, roof: true}]}
  Wx: {faces: [{face: -x, pressure: 20 psf}, {face: +x, pressure: -12 psf}]}
  Wz: {faces: [{face: -z, pressure: 20 psf}, {face: +z, pressure: -12 psf}]}
combinations: asce-7-22
limits:
  - {beam_deflection: L/360, under: live}
  - {storey_drift: h/400, under: wind}
