frame: frame_3x15
algorithm: {name: de, population: 40}
strategy: fx
functioning: [linear, power, piecewise]
budget: 10000
runs: 51
seed: 1
