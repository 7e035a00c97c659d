frame: frame_3x15
algorithm: [auto-select, slopes]
budget: 10000
runs: 51
seed: 1
