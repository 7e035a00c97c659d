# Frame 5 of Ziemian and Ziemian, "Steel benchmark frames" (2021), doi 10.17632/39sjhchwtx.1, CC BY 4.0.
units: {length: in, force: kip, stress: ksi}
material: {E: 23200}
code: none
analysis: second-order
catalogue: ziemian_5.csv
nodes:
  a: [0.0, 0]
  b: [288.0, 0]
  c: [504.0, 0]
  n14: [288.288, 144]
  n18: [504.288, 144]
  n25: [0.48, 240]
  n29: [288.48, 240]
supports: {a: pinned, b: pinned, c: pinned}
groups:
  g0: {sections: Q0}
  g1: {sections: Q1}
  g2: {sections: Q2}
  g3: {sections: Q3}
members:
  c1: {from: a, to: n25, group: g1}
  c2: {from: b, to: n14, group: g3}
  c3: {from: c, to: n18, group: g1}
  g1: {from: n14, to: n18, group: g0}
  c4: {from: n14, to: n29, group: g3}
  g2: {from: n25, to: n29, group: g2}
loads:
  all:
    nodes:
      n14: {fx: 2.3362, fy: -14.773}
      n18: {fx: 3.5042, fy: -14.773}
      n25: {fx: 0.0, fy: -19.697}
      n29: {fx: 2.3362, fy: -19.697}
    members:
      g1:
        points:
        - {at: 54.0, fy: -29.546}
        - {at: 108.0, fy: -29.546}
        - {at: 162.0, fy: -29.546}
      g2:
        points:
        - {at: 72.0, fy: -39.394}
        - {at: 144.0, fy: -39.394}
        - {at: 216.0, fy: -39.394}
