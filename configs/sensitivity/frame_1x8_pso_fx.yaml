frame: frame_1x8
algorithm:
  name: pso
  population: 25
  inertia_start: [0.5, 0.7, 0.9]
  inertia_end: 0.4
  speed_limit: [0.2, 0.5, 1]
strategy: fx
budget: 3000
runs: 51
seed: 1
