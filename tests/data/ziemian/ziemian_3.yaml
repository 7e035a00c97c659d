# Frame 3 of Ziemian and Ziemian, "Steel benchmark frames" (2021), doi 10.17632/39sjhchwtx.1, CC BY 4.0.
units: {length: in, force: kip, stress: ksi}
material: {E: 23200}
code: none
analysis: second-order
catalogue: ziemian_3.csv
nodes:
  a: [0.0, 0]
  b: [144.0, 0]
  n9: [0.192, 96]
  n10: [144.192, 96]
  n17: [0.432, 216]
  n18: [144.432, 216]
supports: {a: pinned, b: pinned}
groups:
  g0: {sections: Q0}
  g1: {sections: Q1}
  g2: {sections: Q2}
members:
  m1: {from: n9, to: n10, group: g0, hinges: both}
  m2: {from: n17, to: n18, group: g0, hinges: both}
  m3: {from: n17, to: n10, group: g1, hinges: both}
  m4: {from: n9, to: n18, group: g1, hinges: both}
  c1: {from: a, to: n9, group: g2}
  c2: {from: b, to: n10, group: g2}
  c3: {from: n9, to: n17, group: g2}
  c4: {from: n10, to: n18, group: g2}
loads:
  all:
    nodes:
      n17: {fx: 1.544, fy: -235.25}
      n18: {fx: 1.544, fy: -239.88}
