frame: frame_3x24
algorithm: [{name: de, population: 60}, {name: pso, population: 60}]
strategy: [plain, ifx, fx, staged]
budget: 15000
runs: 51
seed: 1
