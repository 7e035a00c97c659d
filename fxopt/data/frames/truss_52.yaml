# Read in public code that restates it, not in print; docs/truss-benchmarks.md has the sources.
title: 52-bar plane tower
units: {length: mm, area: mm2, force: N, stress: MPa, weight: kg}
material: {E: 207000, density: 7860 kg/m3}
code: allowable-stress
allowable: {tension: 180, compression: 180, buckling: none}
areas: [
  71.613, 90.968, 126.451, 161.29, 198.064, 252.258, 285.161, 363.225, 388.386, 494.193, 506.451,
  641.289, 645.16, 792.256, 816.773, 939.998, 1008.385, 1045.159, 1161.288, 1283.868, 1374.191,
  1535.481, 1690.319, 1696.771, 1858.061, 1890.319, 1993.544, 2019.351, 2180.641, 2238.705,
  2290.318, 2341.931, 2477.414, 2496.769, 2503.221, 2696.769, 2722.575, 2896.768, 2961.284,
  3096.768, 3206.445, 3303.219, 3703.218, 4658.055, 5141.925, 5503.215, 5999.988, 6999.986,
  7419.34, 8709.66, 8967.724, 9161.272, 9999.98, 10322.56, 10903.204, 12129.008, 12838.684,
  14193.52, 14774.164, 15806.42, 17096.74, 18064.48, 19354.8, 21612.86,
]
groups: {
  A1: {}, A2: {}, A3: {}, A4: {}, A5: {}, A6: {}, A7: {}, A8: {}, A9: {}, A10: {}, A11: {},
  A12: {},
}
nodes: {
  1: [0, 0], 2: [2000, 0], 3: [4000, 0], 4: [6000, 0], 5: [0, 3000], 6: [2000, 3000],
  7: [4000, 3000], 8: [6000, 3000], 9: [0, 6000], 10: [2000, 6000], 11: [4000, 6000],
  12: [6000, 6000], 13: [0, 9000], 14: [2000, 9000], 15: [4000, 9000], 16: [6000, 9000],
  17: [0, 12000], 18: [2000, 12000], 19: [4000, 12000], 20: [6000, 12000],
}
supports: {1: pinned, 2: pinned, 3: pinned, 4: pinned}
members: {
  1: {from: 1, to: 5, group: A1}, 2: {from: 2, to: 6, group: A1}, 3: {from: 3, to: 7, group: A1},
  4: {from: 4, to: 8, group: A1}, 5: {from: 1, to: 6, group: A2}, 6: {from: 2, to: 5, group: A2},
  7: {from: 2, to: 7, group: A2}, 8: {from: 3, to: 6, group: A2}, 9: {from: 3, to: 8, group: A2},
  10: {from: 4, to: 7, group: A2}, 11: {from: 5, to: 6, group: A3},
  12: {from: 6, to: 7, group: A3}, 13: {from: 7, to: 8, group: A3},
  14: {from: 5, to: 9, group: A4}, 15: {from: 6, to: 10, group: A4},
  16: {from: 7, to: 11, group: A4}, 17: {from: 8, to: 12, group: A4},
  18: {from: 5, to: 10, group: A5}, 19: {from: 6, to: 9, group: A5},
  20: {from: 6, to: 11, group: A5}, 21: {from: 7, to: 10, group: A5},
  22: {from: 7, to: 12, group: A5}, 23: {from: 8, to: 11, group: A5},
  24: {from: 9, to: 10, group: A6}, 25: {from: 10, to: 11, group: A6},
  26: {from: 11, to: 12, group: A6}, 27: {from: 9, to: 13, group: A7},
  28: {from: 10, to: 14, group: A7}, 29: {from: 11, to: 15, group: A7},
  30: {from: 12, to: 16, group: A7}, 31: {from: 9, to: 14, group: A8},
  32: {from: 10, to: 13, group: A8}, 33: {from: 10, to: 15, group: A8},
  34: {from: 11, to: 14, group: A8}, 35: {from: 11, to: 16, group: A8},
  36: {from: 12, to: 15, group: A8}, 37: {from: 13, to: 14, group: A9},
  38: {from: 14, to: 15, group: A9}, 39: {from: 15, to: 16, group: A9},
  40: {from: 13, to: 17, group: A10}, 41: {from: 14, to: 18, group: A10},
  42: {from: 15, to: 19, group: A10}, 43: {from: 16, to: 20, group: A10},
  44: {from: 13, to: 18, group: A11}, 45: {from: 14, to: 17, group: A11},
  46: {from: 14, to: 19, group: A11}, 47: {from: 15, to: 18, group: A11},
  48: {from: 15, to: 20, group: A11}, 49: {from: 16, to: 19, group: A11},
  50: {from: 17, to: 18, group: A12}, 51: {from: 18, to: 19, group: A12},
  52: {from: 19, to: 20, group: A12},
}
loads:
  LC1:
    nodes: {
      17: {fx: 100000, fy: 200000}, 18: {fx: 100000, fy: 200000}, 19: {fx: 100000, fy: 200000},
      20: {fx: 100000, fy: 200000},
    }
combinations: each
