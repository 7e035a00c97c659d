frame: frame_3x24
algorithm: {name: de, population: 60, f: 0.7, cr: 0.9}
strategy: plain
budget: 15000
runs: 51
seed: 1
