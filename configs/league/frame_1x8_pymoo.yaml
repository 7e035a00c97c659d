frame: frame_1x8
algorithm: [{name: pymoo-ga, population: 25}, pymoo-cmaes]
budget: 5000
runs: 51
seed: 1
