frame: building_2x2x12
algorithm: [{name: de, population: 40}, {name: pso, population: 40}]
strategy: [plain, ifx, fx]
budget: 10000
runs: 51
seed: 1
