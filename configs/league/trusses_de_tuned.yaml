frame: [
  truss_10, truss_25, truss_47, truss_52, truss_72, truss_160, truss_200,
  truss_10_continuous, truss_25_continuous, truss_72_continuous, truss_200_continuous,
]
label: tuned DE
algorithm: {name: de, population: 40, f: 0.5, cr: 0.5}
budget: league
runs: 51
seed: 1
