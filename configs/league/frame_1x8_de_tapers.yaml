frame: frame_1x8
algorithm: {name: de, population: 25}
strategy: fx
functioning: [linear, power, piecewise]
budget: 5000
runs: 51
seed: 1
