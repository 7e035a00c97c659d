frame: frame_3x15
algorithm: milp
buildable: [false, true]
budget: 10000
runs: 51
seed: 1
