# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
# The sources have Z upwards: their (X, Y, Z) is (x, -z, y) here.
title: 72-bar space tower
units: {length: in, area: in2, force: kip, stress: ksi, weight: lb}
material: {E: 10000, density: 0.1 lb/in3}
code: allowable-stress
allowable: {tension: 25, compression: 25, buckling: none}
areas: [
  0.111, 0.141, 0.196, 0.25, 0.307, 0.391, 0.442, 0.563, 0.602, 0.766, 0.785, 0.994, 1, 1.228,
  1.266, 1.457, 1.563, 1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47,
  3.55, 3.63, 3.84, 3.87, 3.88, 4.18, 4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 8.53,
  9.3, 10.85, 11.5, 13.5, 13.9, 14.2, 15.5, 16, 16.9, 18.8, 19.9, 22, 22.9, 24.5, 26.5, 28, 30,
  33.5,
]
groups: {
  A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}, A9: {}, A10: {}, A11: {},
  A12: {}, A13: {}, A14: {}, A15: {}, A16: {},
}
nodes: {
  1: [0, 0, 0], 2: [120, 0, 0], 3: [120, 0, -120], 4: [0, 0, -120], 5: [0, 60, 0], 6: [120, 60, 0],
  7: [120, 60, -120], 8: [0, 60, -120], 9: [0, 120, 0], 10: [120, 120, 0], 11: [120, 120, -120],
  12: [0, 120, -120], 13: [0, 180, 0], 14: [120, 180, 0], 15: [120, 180, -120], 16: [0, 180, -120],
  17: [0, 240, 0], 18: [120, 240, 0], 19: [120, 240, -120], 20: [0, 240, -120],
}
supports: {1: pinned, 2: pinned, 3: pinned, 4: pinned}
members: {
  1: {from: 1, to: 5, group: A1}, 2: {from: 2, to: 6, group: A1}, 3: {from: 3, to: 7, group: A1},
  4: {from: 4, to: 8, group: A1}, 5: {from: 2, to: 5, group: A2}, 6: {from: 1, to: 6, group: A2},
  7: {from: 2, to: 7, group: A2}, 8: {from: 3, to: 6, group: A2}, 9: {from: 3, to: 8, group: A2},
  10: {from: 4, to: 7, group: A2}, 11: {from: 1, to: 8, group: A2},
  12: {from: 4, to: 5, group: A2}, 13: {from: 5, to: 6, group: A3},
  14: {from: 6, to: 7, group: A3}, 15: {from: 7, to: 8, group: A3},
  16: {from: 5, to: 8, group: A3}, 17: {from: 5, to: 7, group: A4},
  18: {from: 6, to: 8, group: A4}, 19: {from: 5, to: 9, group: A5},
  20: {from: 6, to: 10, group: A5}, 21: {from: 7, to: 11, group: A5},
  22: {from: 8, to: 12, group: A5}, 23: {from: 6, to: 9, group: A6},
  24: {from: 5, to: 10, group: A6}, 25: {from: 6, to: 11, group: A6},
  26: {from: 7, to: 10, group: A6}, 27: {from: 7, to: 12, group: A6},
  28: {from: 8, to: 11, group: A6}, 29: {from: 5, to: 12, group: A6},
  30: {from: 8, to: 9, group: A6}, 31: {from: 9, to: 10, group: A7},
  32: {from: 10, to: 11, group: A7}, 33: {from: 11, to: 12, group: A7},
  34: {from: 9, to: 12, group: A7}, 35: {from: 9, to: 11, group: A8},
  36: {from: 10, to: 12, group: A8}, 37: {from: 9, to: 13, group: A9},
  38: {from: 10, to: 14, group: A9}, 39: {from: 11, to: 15, group: A9},
  40: {from: 12, to: 16, group: A9}, 41: {from: 10, to: 13, group: A10},
  42: {from: 9, to: 14, group: A10}, 43: {from: 10, to: 15, group: A10},
  44: {from: 11, to: 14, group: A10}, 45: {from: 11, to: 16, group: A10},
  46: {from: 12, to: 15, group: A10}, 47: {from: 9, to: 16, group: A10},
  48: {from: 12, to: 13, group: A10}, 49: {from: 13, to: 14, group: A11},
  50: {from: 14, to: 15, group: A11}, 51: {from: 15, to: 16, group: A11},
  52: {from: 13, to: 16, group: A11}, 53: {from: 13, to: 15, group: A12},
  54: {from: 14, to: 16, group: A12}, 55: {from: 13, to: 17, group: A13},
  56: {from: 14, to: 18, group: A13}, 57: {from: 15, to: 19, group: A13},
  58: {from: 16, to: 20, group: A13}, 59: {from: 14, to: 17, group: A14},
  60: {from: 13, to: 18, group: A14}, 61: {from: 14, to: 19, group: A14},
  62: {from: 15, to: 18, group: A14}, 63: {from: 15, to: 20, group: A14},
  64: {from: 16, to: 19, group: A14}, 65: {from: 13, to: 20, group: A14},
  66: {from: 16, to: 17, group: A14}, 67: {from: 17, to: 18, group: A15},
  68: {from: 18, to: 19, group: A15}, 69: {from: 19, to: 20, group: A15},
  70: {from: 17, to: 20, group: A15}, 71: {from: 17, to: 19, group: A16},
  72: {from: 18, to: 20, group: A16},
}
loads:
  LC1:
    nodes: {17: {fx: 5, fy: -5, fz: -5}}
  LC2:
    nodes: {17: {fy: -5}, 18: {fy: -5}, 19: {fy: -5}, 20: {fy: -5}}
combinations: each
limits:
  - {displacement: 0.25, direction: x}
  - {displacement: 0.25, direction: y}
  - {displacement: 0.25, direction: z}
