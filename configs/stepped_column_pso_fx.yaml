frame: stepped_column
algorithm:
  name: pso
  population: 30
  inertia_start: 0.9
  inertia_end: 0.4
  c1: 2
  c2: 2
  speed_limit: 1
strategy: fx
budget: 5000
runs: 51
seed: 1
