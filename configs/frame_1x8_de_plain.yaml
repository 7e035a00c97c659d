frame: frame_1x8
algorithm: {name: de, population: 25, f: 0.7, cr: 0.9}
strategy: plain
budget: 5000
runs: 51
seed: 1
