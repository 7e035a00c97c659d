# One moment frame of an office building. Such frames stand 25 ft apart.
#   fxopt design examples/office.yaml --report office.html
title: Ten-storey office, four-bay moment frame
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}  # ASTM A992
catalogue: aisc-v16
code: aisc-360-22
analysis: direct

grid:
  bays: 4 x 30
  storeys: [15, 9 x 13]
  base: fixed
  columns:  # spliced at every second floor, which makes outer_1 to outer_5 and inner_1 to inner_5
    - {group: outer, lines: [1, 5], every: 2}
    - {group: inner, lines: 2-4, every: 2}
  beams:
    - {group: floor, floors: 1-9, every: 3}
    - {group: roof, floors: 10}

groups:
  outer: {sections: W14}
  inner: {sections: W14}
  # Infill beams hold both flanges at the third points. The ceiling void limits the depth.
  floor: {sections: all, max_depth: 31 in, unbraced: {top: 10, bottom: 10}}
  roof: {sections: all, max_depth: 31 in, unbraced: {top: 10, bottom: 10}}

loads:
  dead:  # 80 psf on floors, 60 psf on the roof, 15 psf of cladding
    self_weight: true
    beams:
      - {floors: 1-9, wy: -2.0}
      - {floors: 10, wy: -1.5}
    joints:
      - {lines: [1, 5], fy: -4.9}
  live:  # 50 psf, after reduction, with partitions
    beams: [{floors: 1-9, wy: -1.25}]
  roof_live:  # 20 psf
    beams: [{floors: 10, wy: -0.5}]
  wind:  # at strength level, windward and leeward faces together: 24 psf, rising to 32 psf
    joints:
      - {lines: 1, floors: 1-3, fx: 8.2}
      - {lines: 1, floors: 4-6, fx: 9.1}
      - {lines: 1, floors: 7-9, fx: 10.1}
      - {lines: 1, floors: 10, fx: 7.0}

combinations:
  strength:  # a negative factor turns the wind round
    1.4D: {dead: 1.4}
    1.2D+1.6L: {dead: 1.2, live: 1.6, roof_live: 0.5}
    1.2D+L+W: {dead: 1.2, live: 1.0, roof_live: 0.5, wind: 1.0}
    1.2D+L-W: {dead: 1.2, live: 1.0, roof_live: 0.5, wind: -1.0}
    0.9D+W: {dead: 0.9, wind: 1.0}
    0.9D-W: {dead: 0.9, wind: -1.0}
  service:  # the frame is symmetric, so one wind direction serves
    D+L: {dead: 1.0, live: 1.0, roof_live: 1.0}
    D+0.5L+0.6W: {dead: 1.0, live: 0.5, wind: 0.6}

limits:
  storey_drift: 1/400
  beam_deflection: 1/360
