frame: frame_1x8
algorithm: milp
buildable: [false, true]
budget: 5000
runs: 51
seed: 1
