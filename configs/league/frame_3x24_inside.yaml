frame: frame_3x24
algorithm: [auto-select, slopes]
budget: 15000
runs: 51
seed: 1
