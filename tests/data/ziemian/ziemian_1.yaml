# Frame 1 of Ziemian and Ziemian, "Steel benchmark frames" (2021), doi 10.17632/39sjhchwtx.1, CC BY 4.0.
units: {length: in, force: kip, stress: ksi}
material: {E: 23200}
code: none
analysis: second-order
catalogue: ziemian_1.csv
nodes:
  a: [0.0, 0]
  b: [360.0, 0]
  n9: [0.36, 180]
  n13: [360.36, 180]
supports: {a: fixed, b: fixed}
groups:
  g0: {sections: Q0}
  g1: {sections: Q1}
members:
  c1: {from: a, to: n9, group: g1}
  c2: {from: b, to: n13, group: g1}
  g: {from: n9, to: n13, group: g0}
loads:
  all:
    nodes:
      n9: {fx: 34.849, fy: -348.49}
      n13: {fx: 0.0, fy: -348.49}
