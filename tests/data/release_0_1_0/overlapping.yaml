# 0.1.0 accepted a member that lies on two others.
frame:
  name: overlapping
  units: {length: ft, force: kip, stress: ksi}
  material: {E: 29000, Fy: 50}
  catalogue: stock.csv
  nodes: {A: [0, 0], B: [0, 10], C: [0, 20]}
  supports: {A: fixed}
  groups: {lower: {sections: all}, upper: {sections: all}, both: {sections: all}}
  members:
    lower: {from: A, to: B, group: lower}
    upper: {from: B, to: C, group: upper}
    both: {from: A, to: C, group: both}
  loads: {wind: {nodes: {C: {fx: 3}}}}
algorithm: {name: de, population: 6}
functioning: {stacks: [[lower, upper]]}
budget: 36
runs: 3
