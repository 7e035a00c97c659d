frame: [
  truss_47, truss_52, truss_72, truss_160, truss_200, truss_72_continuous, truss_200_continuous,
]
algorithm: [{name: de, population: 40}, {name: pso, population: 40}]
strategy: [ifx, fx, staged]
budget: league
runs: 51
seed: 1
