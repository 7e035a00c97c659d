frame: frame_3x15
algorithm: [{name: de, population: 40}, {name: pso, population: 40}]
strategy: [plain, ifx, fx, staged]
budget: 10000
runs: 51
seed: 1
