# Frame 2 of Ziemian and Ziemian, "Steel benchmark frames" (2021), doi 10.17632/39sjhchwtx.1, CC BY 4.0.
units: {length: in, force: kip, stress: ksi}
material: {E: 23200}
code: none
analysis: second-order
catalogue: ziemian_2.csv
nodes:
  a: [0.0, 0]
  b: [960.0, 0]
  n9: [0.6, 300]
  n10: [960.6, 300]
  n17: [480.919, 459.5]
supports: {a: pinned, b: pinned}
groups:
  g0: {sections: Q0}
  g1: {sections: Q1}
members:
  c1: {from: a, to: n9, group: g0}
  c2: {from: b, to: n10, group: g0}
  r1: {from: n9, to: n17, group: g1}
  r2: {from: n17, to: n10, group: g1}
loads:
  all:
    nodes:
      n9: {fx: 5.6268, fy: -4.1159}
      n10: {fx: 0.0, fy: -4.1159}
      n17: {fx: 6.0462, fy: -8.2309}
    members:
      r1:
        points:
        - {at: 126.52731714954876, fy: -8.2309}
        - {at: 253.05463429909753, fy: -8.2309}
        - {at: 379.5819514486463, fy: -8.2309}
      r2:
        points:
        - {at: 126.37595493234662, fy: -8.2309}
        - {at: 252.75190986469323, fy: -8.2309}
        - {at: 379.1278647970398, fy: -8.2309}
