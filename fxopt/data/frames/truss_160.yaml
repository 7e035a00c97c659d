# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
# The sources have Z upwards: their (X, Y, Z) is (x, -z, y) here.
title: 160-bar transmission tower
units: {length: cm, area: cm2, force: kgf, stress: kgf/cm2, weight: kg}
material: {E: 2047000, density: 7850 kg/m3}
code: allowable-stress
allowable: {tension: 1500, compression: 1500, buckling: is802}
areas: [
  1.84, 2.26, 2.66, 3.07, 3.47, 3.88, 4.79, 5.27, 5.75, 6.25, 6.84, 7.44, 8.06, 8.66, 9.4, 10.47,
  11.38, 12.21, 13.79, 15.39, 17.03, 19.03, 21.12, 23.2, 25.12, 27.5, 29.88, 32.76, 33.9, 34.77,
  39.16, 43, 45.65, 46.94, 51, 52.1, 61.82, 61.9, 68.3, 76.38, 90.6, 94.13,
]
radii: [
  0.47, 0.57, 0.67, 0.77, 0.87, 0.97, 0.97, 1.06, 1.16, 1.26, 1.15, 1.26, 1.36, 1.46, 1.35, 1.36,
  1.45, 1.55, 1.75, 1.95, 1.74, 1.94, 2.16, 2.36, 2.57, 2.35, 2.56, 2.14, 2.33, 2.97, 2.54, 2.93,
  2.94, 2.94, 2.92, 3.54, 3.96, 3.52, 3.51, 3.93, 3.92, 3.92,
]
groups: {
  A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}, A9: {}, A10: {}, A11: {},
  A12: {}, A13: {}, A14: {}, A15: {}, A16: {}, A17: {}, A18: {}, A19: {}, A20: {}, A21: {},
  A22: {}, A23: {}, A24: {}, A25: {}, A26: {}, A27: {}, A28: {}, A29: {}, A30: {}, A31: {},
  A32: {}, A33: {}, A34: {}, A35: {}, A36: {}, A37: {}, A38: {},
}
nodes: {
  1: [-105, 0, 105], 2: [105, 0, 105], 3: [105, 0, -105], 4: [-105, 0, -105],
  5: [-93.929, 175, 93.929], 6: [93.929, 175, 93.929], 7: [93.929, 175, -93.929],
  8: [-93.929, 175, -93.929], 9: [-82.859, 350, 82.859], 10: [82.859, 350, 82.859],
  11: [82.859, 350, -82.859], 12: [-82.859, 350, -82.859], 13: [-71.156, 535, 71.156],
  14: [71.156, 535, 71.156], 15: [71.156, 535, -71.156], 16: [-71.156, 535, -71.156],
  17: [-60.085, 710, 60.085], 18: [60.085, 710, 60.085], 19: [60.085, 710, -60.085],
  20: [-60.085, 710, -60.085], 21: [-49.805, 872.5, 49.805], 22: [49.805, 872.5, 49.805],
  23: [49.805, 872.5, -49.805], 24: [-49.805, 872.5, -49.805], 25: [-214, 1027.5, 0],
  26: [-40, 1027.5, 40], 27: [40, 1027.5, 40], 28: [214, 1027.5, 0], 29: [40, 1027.5, -40],
  30: [-40, 1027.5, -40], 31: [-40, 1105.5, 40], 32: [40, 1105.5, 40], 33: [40, 1105.5, -40],
  34: [-40, 1105.5, -40], 35: [-40, 1256.5, 40], 36: [40, 1256.5, 40], 37: [-207, 1256.5, 0],
  38: [40, 1256.5, -40], 39: [-40, 1256.5, -40], 40: [-40, 1346.5, 40], 41: [40, 1346.5, 40],
  42: [40, 1346.5, -40], 43: [-40, 1346.5, -40], 44: [-26.592, 1436.5, 26.592],
  45: [26.592, 1436.5, 26.592], 46: [26.592, 1436.5, -26.592], 47: [-26.592, 1436.5, -26.592],
  48: [-12.737, 1526.5, 12.737], 49: [12.737, 1526.5, 12.737], 50: [12.737, 1526.5, -12.737],
  51: [-12.737, 1526.5, -12.737], 52: [0, 1615, 0],
}
supports: {1: pinned, 2: pinned, 3: pinned, 4: pinned}
members: {
  1: {from: 1, to: 5, group: A1}, 2: {from: 2, to: 6, group: A1}, 3: {from: 3, to: 7, group: A1},
  4: {from: 4, to: 8, group: A1}, 5: {from: 1, to: 6, group: A2}, 6: {from: 2, to: 5, group: A2},
  7: {from: 2, to: 7, group: A2}, 8: {from: 3, to: 6, group: A2}, 9: {from: 3, to: 8, group: A2},
  10: {from: 4, to: 7, group: A2}, 11: {from: 4, to: 5, group: A2},
  12: {from: 1, to: 8, group: A2}, 13: {from: 5, to: 9, group: A3},
  14: {from: 6, to: 10, group: A3}, 15: {from: 7, to: 11, group: A3},
  16: {from: 8, to: 12, group: A3}, 17: {from: 5, to: 10, group: A4},
  18: {from: 6, to: 9, group: A4}, 19: {from: 6, to: 11, group: A4},
  20: {from: 7, to: 10, group: A4}, 21: {from: 7, to: 12, group: A4},
  22: {from: 8, to: 11, group: A4}, 23: {from: 8, to: 9, group: A4},
  24: {from: 5, to: 12, group: A4}, 25: {from: 9, to: 13, group: A5},
  26: {from: 10, to: 14, group: A5}, 27: {from: 11, to: 15, group: A5},
  28: {from: 12, to: 16, group: A5}, 29: {from: 9, to: 14, group: A6},
  30: {from: 10, to: 13, group: A6}, 31: {from: 10, to: 15, group: A6},
  32: {from: 11, to: 14, group: A6}, 33: {from: 11, to: 16, group: A6},
  34: {from: 12, to: 15, group: A6}, 35: {from: 12, to: 13, group: A6},
  36: {from: 9, to: 16, group: A6}, 37: {from: 13, to: 17, group: A7},
  38: {from: 14, to: 18, group: A7}, 39: {from: 15, to: 19, group: A7},
  40: {from: 16, to: 20, group: A7}, 41: {from: 13, to: 18, group: A8},
  42: {from: 14, to: 17, group: A8}, 43: {from: 14, to: 19, group: A8},
  44: {from: 15, to: 18, group: A8}, 45: {from: 15, to: 20, group: A8},
  46: {from: 16, to: 19, group: A8}, 47: {from: 16, to: 17, group: A8},
  48: {from: 13, to: 20, group: A8}, 49: {from: 17, to: 21, group: A9},
  50: {from: 18, to: 22, group: A9}, 51: {from: 19, to: 23, group: A9},
  52: {from: 20, to: 24, group: A9}, 53: {from: 17, to: 22, group: A10},
  54: {from: 18, to: 21, group: A10}, 55: {from: 19, to: 24, group: A10},
  56: {from: 20, to: 23, group: A10}, 57: {from: 18, to: 23, group: A11},
  58: {from: 19, to: 22, group: A11}, 59: {from: 20, to: 21, group: A11},
  60: {from: 17, to: 24, group: A11}, 61: {from: 21, to: 26, group: A12},
  62: {from: 22, to: 27, group: A12}, 63: {from: 23, to: 29, group: A12},
  64: {from: 24, to: 30, group: A12}, 65: {from: 21, to: 27, group: A13},
  66: {from: 22, to: 26, group: A13}, 67: {from: 23, to: 30, group: A13},
  68: {from: 24, to: 29, group: A13}, 69: {from: 22, to: 29, group: A14},
  70: {from: 23, to: 27, group: A14}, 71: {from: 24, to: 26, group: A14},
  72: {from: 21, to: 30, group: A14}, 73: {from: 26, to: 27, group: A15},
  74: {from: 27, to: 29, group: A15}, 75: {from: 29, to: 30, group: A15},
  76: {from: 30, to: 26, group: A15}, 77: {from: 25, to: 26, group: A16},
  78: {from: 27, to: 28, group: A16}, 79: {from: 25, to: 30, group: A16},
  80: {from: 29, to: 28, group: A16}, 81: {from: 25, to: 31, group: A17},
  82: {from: 28, to: 32, group: A17}, 83: {from: 28, to: 33, group: A17},
  84: {from: 25, to: 34, group: A17}, 85: {from: 26, to: 31, group: A18},
  86: {from: 27, to: 32, group: A18}, 87: {from: 29, to: 33, group: A18},
  88: {from: 30, to: 34, group: A18}, 89: {from: 26, to: 32, group: A19},
  90: {from: 27, to: 31, group: A19}, 91: {from: 29, to: 34, group: A19},
  92: {from: 30, to: 33, group: A19}, 93: {from: 27, to: 33, group: A20},
  94: {from: 29, to: 32, group: A20}, 95: {from: 30, to: 31, group: A20},
  96: {from: 26, to: 34, group: A20}, 97: {from: 26, to: 29, group: A21},
  98: {from: 27, to: 30, group: A21}, 99: {from: 31, to: 35, group: A22},
  100: {from: 32, to: 36, group: A22}, 101: {from: 33, to: 38, group: A22},
  102: {from: 34, to: 39, group: A22}, 103: {from: 33, to: 39, group: A23},
  104: {from: 32, to: 35, group: A23}, 105: {from: 31, to: 36, group: A23},
  106: {from: 34, to: 38, group: A23}, 107: {from: 32, to: 38, group: A24},
  108: {from: 33, to: 36, group: A24}, 109: {from: 34, to: 35, group: A24},
  110: {from: 31, to: 39, group: A24}, 111: {from: 37, to: 35, group: A25},
  112: {from: 37, to: 39, group: A25}, 113: {from: 37, to: 40, group: A26},
  114: {from: 37, to: 43, group: A26}, 115: {from: 35, to: 40, group: A27},
  116: {from: 36, to: 41, group: A27}, 117: {from: 38, to: 42, group: A27},
  118: {from: 39, to: 43, group: A27}, 119: {from: 35, to: 38, group: A28},
  120: {from: 36, to: 39, group: A28}, 121: {from: 36, to: 40, group: A29},
  122: {from: 38, to: 41, group: A29}, 123: {from: 39, to: 42, group: A29},
  124: {from: 35, to: 43, group: A29}, 125: {from: 40, to: 41, group: A30},
  126: {from: 41, to: 42, group: A30}, 127: {from: 42, to: 43, group: A30},
  128: {from: 43, to: 40, group: A30}, 129: {from: 35, to: 36, group: A31},
  130: {from: 36, to: 38, group: A31}, 131: {from: 38, to: 39, group: A31},
  132: {from: 39, to: 35, group: A31}, 133: {from: 40, to: 44, group: A32},
  134: {from: 41, to: 45, group: A32}, 135: {from: 42, to: 46, group: A32},
  136: {from: 43, to: 47, group: A32}, 137: {from: 40, to: 45, group: A33},
  138: {from: 41, to: 46, group: A33}, 139: {from: 42, to: 47, group: A33},
  140: {from: 43, to: 44, group: A33}, 141: {from: 44, to: 45, group: A34},
  142: {from: 45, to: 46, group: A34}, 143: {from: 46, to: 47, group: A34},
  144: {from: 44, to: 47, group: A34}, 145: {from: 44, to: 48, group: A35},
  146: {from: 45, to: 49, group: A35}, 147: {from: 46, to: 50, group: A35},
  148: {from: 47, to: 51, group: A35}, 149: {from: 45, to: 48, group: A36},
  150: {from: 46, to: 49, group: A36}, 151: {from: 47, to: 50, group: A36},
  152: {from: 44, to: 51, group: A36}, 153: {from: 48, to: 49, group: A37},
  154: {from: 49, to: 50, group: A37}, 155: {from: 50, to: 51, group: A37},
  156: {from: 48, to: 51, group: A37}, 157: {from: 48, to: 52, group: A38},
  158: {from: 49, to: 52, group: A38}, 159: {from: 50, to: 52, group: A38},
  160: {from: 51, to: 52, group: A38},
}
loads:
  LC1:
    nodes: {
      52: {fx: -868, fy: -491}, 37: {fx: -996, fy: -546}, 25: {fx: -1091, fy: -546},
      28: {fx: -1091, fy: -546},
    }
  LC2:
    nodes: {
      52: {fx: -493, fy: -363, fz: -1245}, 37: {fx: -996, fy: -546}, 25: {fx: -1091, fy: -546},
      28: {fx: -1091, fy: -546},
    }
  LC3:
    nodes: {
      52: {fx: -917, fy: -491}, 37: {fx: -951, fy: -546}, 25: {fx: -1015, fy: -546},
      28: {fx: -1015, fy: -546},
    }
  LC4:
    nodes: {
      52: {fx: -917, fy: -546}, 37: {fx: -572, fy: -428, fz: -1259}, 25: {fx: -1015, fy: -546},
      28: {fx: -1015, fy: -546},
    }
  LC5:
    nodes: {
      52: {fx: -917, fy: -491}, 37: {fx: -951, fy: -546}, 25: {fx: -1015, fy: -546},
      28: {fx: -636, fy: -428, fz: -1259},
    }
  LC6:
    nodes: {
      52: {fx: -917, fy: -491}, 37: {fx: -572, fy: -428, fz: -1303}, 25: {fx: -1015, fy: -546},
      28: {fx: -1015, fy: -546},
    }
  LC7:
    nodes: {
      52: {fx: -917, fy: -491}, 37: {fx: -951, fy: -546}, 25: {fx: -1015, fy: -546},
      28: {fx: -636, fy: -428, fz: -1303},
    }
  LC8:
    nodes: {
      52: {fx: -498, fy: -363, fz: -1460}, 37: {fx: -951, fy: -546}, 25: {fx: -1015, fy: -546},
      28: {fx: -1015, fy: -546},
    }
combinations: each
