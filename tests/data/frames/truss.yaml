title: Pratt truss over two unequal spans
units: {length: ft, force: kip, stress: ksi}
material: {E: 29000, Fy: 50}
catalogue: aisc-v16
code: aisc-360-22
analysis: first-order
braced: all
nodes:
  {A: [0, 0], B: [16, 0], C: [32, 0], D: [48, 0], E: [64, 0], F: [80, 0], G: [96, 0],
   P: [16, 12], Q: [32, 12], R: [48, 12], S: [64, 12], T: [80, 12]}
supports: {A: pinned, E: roller-x, G: roller-x}
groups:
  long_bottom: {sections: all, kx: 1}
  short_bottom: {sections: all, kx: 1}
  long_top: {sections: all, kx: 1}
  pier_top: {sections: all, kx: 1}
  ends: {sections: all}
  hangers: {sections: all}
  pier: {sections: all}
  diagonals: {sections: all}
  pier_diagonals: {sections: all}
members:
  AB: {from: A, to: B, group: long_bottom}
  BC: {from: B, to: C, group: long_bottom}
  CD: {from: C, to: D, group: long_bottom}
  DE: {from: D, to: E, group: short_bottom}
  EF: {from: E, to: F, group: short_bottom}
  FG: {from: F, to: G, group: short_bottom}
  PQ: {from: P, to: Q, group: long_top}
  QR: {from: Q, to: R, group: long_top}
  RS: {from: R, to: S, group: pier_top}
  ST: {from: S, to: T, group: pier_top}
  AP: {from: A, to: P, group: ends, hinges: both}
  TG: {from: T, to: G, group: ends, hinges: both}
  BP: {from: B, to: P, group: hangers, hinges: both}
  CQ: {from: C, to: Q, group: hangers, hinges: both}
  DR: {from: D, to: R, group: hangers, hinges: both}
  FT: {from: F, to: T, group: hangers, hinges: both}
  ES: {from: E, to: S, group: pier, hinges: both}
  PC: {from: P, to: C, group: diagonals, hinges: both}
  CR: {from: C, to: R, group: diagonals, hinges: both}
  DS: {from: D, to: S, group: pier_diagonals, hinges: both}
  SF: {from: S, to: F, group: pier_diagonals, hinges: both}
loads:
  dead:
    self_weight: true
    members: {AB: {wy: -3}, BC: {wy: -3}, CD: {wy: -3}, DE: {wy: -3}, EF: {wy: -3}, FG: {wy: -3}}
  long_span:
    nodes: {B: {fy: -90}, C: {fy: -90}, D: {fy: -90}}
  short_span:
    nodes: {F: {fy: -140}}
combinations:
  strength:
    both: {dead: 1.2, long_span: 1.6, short_span: 1.6}
    long: {dead: 1.2, long_span: 1.6}
    short: {dead: 1.2, short_span: 1.6}
