# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
title: 47-bar power line tower
units: {length: in, area: in2, force: kip, stress: ksi, weight: lb}
material: {E: 30000, density: 0.3 lb/in3}
code: allowable-stress
allowable: {tension: 20, compression: 15, buckling: euler, k: 3.96}
areas: [
  0.111, 0.141, 0.196, 0.25, 0.307, 0.391, 0.442, 0.563, 0.602, 0.766, 0.785, 0.994, 1, 1.228,
  1.266, 1.457, 1.563, 1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47,
  3.55, 3.63, 3.84, 3.87, 3.88, 4.18, 4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 8.53,
  9.3, 10.85, 11.5, 13.5, 13.9, 14.2, 15.5, 16, 16.9, 18.8, 19.9, 22, 22.9, 24.5, 26.5, 28, 30,
  33.5,
]
groups: {
  A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}, A9: {}, A10: {}, A11: {},
  A12: {}, A13: {}, A14: {}, A15: {}, A16: {}, A17: {}, A18: {}, A19: {}, A20: {}, A21: {},
  A22: {}, A23: {}, A24: {}, A25: {}, A26: {}, A27: {},
}
nodes: {
  1: [-60, 0], 2: [60, 0], 3: [-60, 120], 4: [60, 120], 5: [-60, 240], 6: [60, 240], 7: [-60, 360],
  8: [60, 360], 9: [-30, 420], 10: [30, 420], 11: [-30, 480], 12: [30, 480], 13: [-30, 540],
  14: [30, 540], 15: [-90, 570], 16: [90, 570], 17: [-150, 600], 18: [-90, 600], 19: [-30, 600],
  20: [30, 600], 21: [90, 600], 22: [150, 600],
}
supports: {1: pinned, 2: pinned}
members: {
  1: {from: 9, to: 11, group: A1}, 2: {from: 11, to: 13, group: A2},
  3: {from: 10, to: 12, group: A1}, 4: {from: 12, to: 14, group: A2},
  5: {from: 9, to: 12, group: A3}, 6: {from: 10, to: 11, group: A3},
  7: {from: 11, to: 12, group: A4}, 8: {from: 11, to: 14, group: A5},
  9: {from: 12, to: 13, group: A5}, 10: {from: 13, to: 14, group: A6},
  11: {from: 13, to: 15, group: A7}, 12: {from: 14, to: 16, group: A7},
  13: {from: 13, to: 19, group: A8}, 14: {from: 14, to: 20, group: A8},
  15: {from: 14, to: 19, group: A9}, 16: {from: 13, to: 20, group: A9},
  17: {from: 15, to: 17, group: A10}, 18: {from: 16, to: 22, group: A10},
  19: {from: 15, to: 19, group: A11}, 20: {from: 16, to: 20, group: A11},
  21: {from: 15, to: 18, group: A12}, 22: {from: 16, to: 21, group: A12},
  23: {from: 17, to: 18, group: A13}, 24: {from: 21, to: 22, group: A13},
  25: {from: 18, to: 19, group: A14}, 26: {from: 20, to: 21, group: A14},
  27: {from: 19, to: 20, group: A15}, 28: {from: 9, to: 10, group: A16},
  29: {from: 7, to: 9, group: A17}, 30: {from: 8, to: 10, group: A17},
  31: {from: 7, to: 10, group: A18}, 32: {from: 8, to: 9, group: A18},
  33: {from: 7, to: 8, group: A19}, 34: {from: 5, to: 7, group: A20},
  35: {from: 6, to: 8, group: A20}, 36: {from: 5, to: 8, group: A21},
  37: {from: 6, to: 7, group: A21}, 38: {from: 5, to: 6, group: A22},
  39: {from: 3, to: 5, group: A23}, 40: {from: 4, to: 6, group: A23},
  41: {from: 3, to: 6, group: A24}, 42: {from: 4, to: 5, group: A24},
  43: {from: 3, to: 4, group: A25}, 44: {from: 1, to: 3, group: A26},
  45: {from: 2, to: 4, group: A26}, 46: {from: 1, to: 4, group: A27},
  47: {from: 2, to: 3, group: A27},
}
loads:
  LC1:
    nodes: {17: {fx: 6, fy: -14}, 22: {fx: 6, fy: -14}}
  LC2:
    nodes: {17: {fx: 6, fy: -14}}
  LC3:
    nodes: {22: {fx: 6, fy: -14}}
combinations: each
