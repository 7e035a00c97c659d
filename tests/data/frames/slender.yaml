title: Twelve storeys, two unequal bays, to the benchmarks' rules
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 36}
catalogue: aisc-267
code: lrfd-1999
analysis: first-order
grid:
  bays: [24, 14]
  storeys: [16, 11 x 12]
  columns:
    - {group: outer, lines: [1, 3], every: 3}
    - {group: middle, lines: 2, every: 3}
  beams:
    - {group: wide, bays: 1, every: 4}
    - {group: narrow, bays: 2, every: 4}
groups:
  outer: {sections: all}
  middle: {sections: all}
  wide: {sections: all, unbraced: 6}
  narrow: {sections: all, unbraced: 7}
loads:
  lateral:
    joints: [{lines: 1, fx: 7.5}]
  gravity:
    beams: [{wy: -2.6}]
limits: {storey_drift: 1/300}
