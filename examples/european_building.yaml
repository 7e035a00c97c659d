title: Four-storey braced office
units: {length: m, force: kN, stress: MPa}
material: S355
code: en-1993-1-1

grid:
  bays: {x: 3 x 7.5, z: 2 x 6}
  storeys: [4.2, 3 x 3.6]
  base: pinned
  columns:
    - {group: outer, every: 2}
    - {group: inner, x: 2-3, z: 2, every: 2}
  beams:
    - {group: edge, along: x, hinges: both}
    - {group: spine, along: x, z: 2, hinges: both}
    - {group: ties, along: z, hinges: both}
  braces:
    - {group: braces, pattern: diagonal, x: 2-3, z: [1, 3]}
    - {group: braces, pattern: diagonal, x: [1, 4], z: 1-2}
diaphragms: all

groups:
  outer: {sections: [HEA, HEB]}
  inner: {sections: [HEA, HEB]}
  edge: {sections: IPE, unbraced: {top: 0}}  # the slab holds the top flange
  spine: {sections: IPE, unbraced: {top: 0}}
  ties: {sections: IPE, min_depth: 200 mm, unbraced: {top: 0}}
  braces: {sections: SHS, net_area: 0.9}

loads:
  dead: {self_weight: true, areas: [{wy: -4.5 kPa, spans: z}]}
  imposed: {areas: [{wy: -3 kPa, spans: z, roof: false}]}
  roof imposed: {areas: [{wy: -0.6 kPa, spans: z, roof: true}]}
  wind_x: {faces: [{face: -x, pressure: 1.1 kPa}]}
  wind_z: {faces: [{face: -z, pressure: 1.1 kPa}]}

combinations: en-1990

limits:
  - {beam_deflection: L/250, under: total}
  - {beam_deflection: L/360, under: live}
  - {storey_drift: h/300, under: wind}
