title: Two pitched spans, one with a mezzanine
units: {length: m, force: kN, stress: MPa}
material: {E: 200 GPa, Fy: 345}
catalogue: aisc-v16
code: aisc-360-22
analysis: direct
nodes:
  {A: [0, 0], M: [0, 4], B: [0, 8], C: [8, 10], D: [16, 8], E: [16, 0], F: [28, 10.5],
   G: [40, 8], H: [40, 0], N: [8, 4], O: [8, 0]}
supports: {A: pinned, E: pinned, H: fixed, O: pinned}
groups:
  left: {sections: all}
  valley: {sections: all, unbraced: 4}
  right: {sections: all, unbraced: 2}
  short_rafters: {sections: all, unbraced: 2.1}
  long_rafters: {sections: all, unbraced: 2.5}
  mezzanine: {sections: all, unbraced: 2}
  prop: {sections: all}
members:
  AM: {from: A, to: M, group: left}
  MB: {from: M, to: B, group: left}
  BC: {from: B, to: C, group: short_rafters}
  CD: {from: C, to: D, group: short_rafters}
  ED: {from: E, to: D, group: valley}
  DF: {from: D, to: F, group: long_rafters}
  FG: {from: F, to: G, group: long_rafters}
  HG: {from: H, to: G, group: right}
  MN: {from: M, to: N, group: mezzanine}
  ON: {from: O, to: N, group: prop, hinges: [end]}
loads:
  dead:
    self_weight: true
    members: {BC: {wy: -3}, CD: {wy: -3}, DF: {wy: -3}, FG: {wy: -3}, MN: {wy: -22}}
  imposed:
    members: {BC: {wy: -6}, CD: {wy: -8}, DF: {wy: -8}, FG: {wy: -6}, MN: {wy: -30}}
  wind:
    members: {AM: {wx: 4}, MB: {wx: 4}, HG: {wx: 2.5}, BC: {wy: 4}, FG: {wy: 3}}
combinations:
  strength:
    gravity: {dead: 1.2, imposed: 1.6}
    windy: {dead: 1.2, imposed: 1.0, wind: 1.0}
    uplift: {dead: 0.9, wind: 1.0}
  service:
    imposed: {imposed: 1.0}
    wind: {wind: 0.6}
limits: {roof_sway: 45 mm, beam_deflection: 1/300}
