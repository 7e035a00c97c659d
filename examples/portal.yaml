# A pitched portal of a warehouse, with frames 6 m apart.
#   fxopt design examples/portal.yaml --report portal.html
title: Pitched portal frame, 20 m span
units: {length: m, force: kN, stress: MPa}
material: {E: 200 GPa, Fy: 345}
catalogue: aisc-v16
code: aisc-360-22
analysis: direct

nodes:
  A: [0, 0]
  B: [0, 6]
  C: [10, 7.75]  # the apex; the roof slopes at 10°
  D: [20, 6]
  E: [20, 0]
supports: {A: pinned, E: pinned}

groups:  # stays from the side rails and purlins hold both flanges
  columns: {sections: all, unbraced: {top: 2, bottom: 2}}
  rafters: {sections: all, unbraced: {top: 2.6, bottom: 2.6}}

members:
  left_column: {from: A, to: B, group: columns}
  left_rafter: {from: B, to: C, group: rafters}
  right_rafter: {from: C, to: D, group: rafters}
  right_column: {from: E, to: D, group: columns}

loads:  # wx and wy are global components, per metre along the member
  dead:  # 0.35 kPa of roofing and services, and an air handler
    self_weight: true
    members:
      left_rafter: {wy: -2.1}
      right_rafter: {wy: -2.1, points: [{at: 3, fy: -8}]}
  snow:  # 0.8 kPa on plan is 4.8 kN/m × cos 10° along the rafter
    members:
      left_rafter: {wy: -4.73}
      right_rafter: {wy: -4.73}
  wind_from_left:  # pressure on the near wall; suction, square to the surface, elsewhere
    members:
      left_column: {wx: 3.6}
      left_rafter: {wx: -0.62, wy: 3.55}
      right_rafter: {wx: 0.41, wy: 2.36}
      right_column: {wx: 2.2}
  wind_from_right:
    members:
      left_column: {wx: -2.2}
      left_rafter: {wx: -0.41, wy: 2.36}
      right_rafter: {wx: 0.62, wy: 3.55}
      right_column: {wx: -3.6}

combinations:
  strength:
    snow: {dead: 1.2, snow: 1.6}
    snow and left wind: {dead: 1.2, snow: 0.5, wind_from_left: 1.0}
    snow and right wind: {dead: 1.2, snow: 0.5, wind_from_right: 1.0}
    left uplift: {dead: 0.9, wind_from_left: 1.0}
    right uplift: {dead: 0.9, wind_from_right: 1.0}
  service:
    dead and snow: {dead: 1.0, snow: 1.0}
    left wind: {wind_from_left: 0.6}
    right wind: {wind_from_right: 0.6}

limits:
  roof_sway: 50 mm  # at the eaves
  beam_deflection: 1/240  # of each rafter, and of the roof from eave to eave
