frame: frame_3x15
algorithm:
  name: pso
  population: 40
  inertia_start: 0.9
  inertia_end: 0.4
  c1: 2
  c2: 2
  speed_limit: 1
strategy: ifx
budget: 10000
runs: 51
seed: 1
