frame: frame_1x8
algorithm: [auto-select, slopes]
budget: 5000
runs: 51
seed: 1
