frame: frame_3x24
algorithm: [{name: pymoo-ga, population: 60}, pymoo-cmaes]
budget: 15000
runs: 51
seed: 1
