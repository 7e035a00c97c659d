frame: stepped_column
algorithm: {name: pso, population: 6, inertia_start: 0.8, inertia_end: 0.5, c1: 1.5, c2: 1.5, speed_limit: 0.5}
strategy: ifx
budget: 60
runs: 3
