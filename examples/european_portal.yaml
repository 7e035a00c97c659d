title: Pitched portal, 24 m span, at 6 m centres
units: {length: m, force: kN, stress: MPa}
material: S355
code: en-1993-1-1
eurocode: {ltb: rolled}  # 6.3.2.3; the default is the general case

nodes:
  A: [0, 0]
  B: [0, 7]
  ridge: [12, 8.3]
  C: [24, 7]
  D: [24, 0]
supports: {A: pinned, D: pinned}

groups:
  columns: {sections: [IPE, HEA, HEB], unbraced: {top: 2.35, bottom: 2.35}}  # rails, with stays
  rafters: {sections: IPE, unbraced: {top: 1.75, bottom: 3.5}}  # purlins, and stays

members:
  left: {from: A, to: B, group: columns}
  left_rafter: {from: B, to: ridge, group: rafters}
  right_rafter: {from: ridge, to: C, group: rafters}
  right: {from: D, to: C, group: columns}

loads:
  dead:
    self_weight: true
    groups: {rafters: {wy: -0.35 kPa, width: 6}}
  snow:
    groups: {rafters: {wy: -0.6 kPa, width: 6, projected: true}}
  wind_left:
    reversible: false
    groups: {rafters: {wn: 0.45 kPa, width: 6}}  # suction
    members:
      left: {wx: 0.5 kPa, width: 6}
      right: {wx: 0.25 kPa, width: 6}
  wind_right:
    reversible: false
    groups: {rafters: {wn: 0.45 kPa, width: 6}}
    members:
      left: {wx: -0.25 kPa, width: 6}
      right: {wx: -0.5 kPa, width: 6}

combinations: en-1990

limits:
  - {beam_deflection: L/250, under: live}
  - {storey_drift: h/100, under: wind}
