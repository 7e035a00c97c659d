# A simple-span frame whose middle bay is braced. It also steadies the two outer bays.
#   fxopt design examples/braced.yaml --report braced.html
title: Four-storey braced frame
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}
catalogue: aisc-v16
code: aisc-360-22
analysis: direct

grid:
  bays: [28, 20, 28]
  storeys: [15, 3 x 13]
  base: pinned
  columns:
    - {group: outer, lines: [1, 4], every: 2}
    - {group: inner, lines: [2, 3], every: 2}
  beams:  # shear connections at both ends
    - {group: floor, bays: [1, 3], floors: 1-3, hinges: both}
    - {group: roof, bays: [1, 3], floors: 4, hinges: both}
    - {group: strut, bays: 2, hinges: both}

# Members may be added to a grid. Its node N2.1 is on column line 2, at floor 1.
members:
  brace_1: {from: N2.0, to: N3.1, group: lower_braces, hinges: both}
  brace_2: {from: N3.1, to: N2.2, group: lower_braces, hinges: both}
  brace_3: {from: N2.2, to: N3.3, group: upper_braces, hinges: both}
  brace_4: {from: N3.3, to: N2.4, group: upper_braces, hinges: both}

groups:
  outer: {sections: [W10, W12]}
  inner: {sections: [W10, W12]}
  floor: {sections: all, unbraced: {top: 7}}  # joists hold the top flange
  roof: {sections: all, unbraced: {top: 7}}
  strut: {sections: all, unbraced: {top: 10, bottom: 10}}  # a beam frames in at mid-span
  lower_braces: {sections: [W6, W8, W10]}
  upper_braces: {sections: [W6, W8, W10]}

loads:  # on a strip 20 ft wide
  dead:
    self_weight: true
    beams:
      - {floors: 1-3, wy: -1.5}  # 75 psf
      - {floors: 4, wy: -0.6}  # 30 psf
  live:
    beams: [{floors: 1-3, wy: -1.3}]  # 65 psf
  snow:
    beams: [{floors: 4, wy: -0.5}]  # 25 psf
  wind:  # this frame takes 60 ft of the facade
    joints:
      - {lines: 1, floors: 1-3, fx: 21}
      - {lines: 1, floors: 4, fx: 14}

combinations:
  strength:  # a negative factor turns the wind round
    1.2D+1.6L: {dead: 1.2, live: 1.6, snow: 0.5}
    1.2D+1.6S: {dead: 1.2, live: 1.0, snow: 1.6}
    1.2D+L+W: {dead: 1.2, live: 1.0, snow: 0.5, wind: 1.0}
    1.2D+L-W: {dead: 1.2, live: 1.0, snow: 0.5, wind: -1.0}
    0.9D+W: {dead: 0.9, wind: 1.0}
    0.9D-W: {dead: 0.9, wind: -1.0}
  service:
    L+S: {live: 1.0, snow: 1.0}
    D+0.6W: {dead: 1.0, wind: 0.6}

limits:
  storey_drift: 1/400
  beam_deflection: 1/360
