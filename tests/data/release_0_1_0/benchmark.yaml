frame: frame_1x8
algorithm: {name: de, population: 10}
strategy: fx
budget: 200
runs: 3
