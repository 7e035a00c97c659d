frame: frame_1x8
algorithm: [{name: de, population: 25}, {name: pso, population: 25}]
strategy: [plain, ifx, fx, staged]
budget: 5000
runs: 51
seed: 1
