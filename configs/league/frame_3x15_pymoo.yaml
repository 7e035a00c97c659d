frame: frame_3x15
algorithm: [{name: pymoo-ga, population: 40}, pymoo-cmaes]
budget: 10000
runs: 51
seed: 1
