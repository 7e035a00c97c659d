frame: frame_1x8
algorithm: {name: de, population: 25, f: [0.5, 0.7, 0.9], cr: [0.1, 0.5, 0.9]}
strategy: [plain, ifx]
budget: 5000
runs: 51
seed: 1
