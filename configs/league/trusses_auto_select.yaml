frame: [truss_10, truss_25, truss_47, truss_52, truss_72, truss_160, truss_200]
algorithm: auto-select
budget: league
runs: 51
seed: 1
