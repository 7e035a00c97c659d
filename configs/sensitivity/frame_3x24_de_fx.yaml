frame: frame_3x24
algorithm: {name: de, population: 60, f: [0.5, 0.7, 0.9], cr: [0.1, 0.5, 0.9]}
strategy: fx
budget: 5000
runs: 51
seed: 1
