frame: frame_3x24
algorithm: milp
buildable: [false, true]
budget: 15000
runs: 51
seed: 1
