# Every key of a config.
frame: shop.yaml
catalogue: stock.csv
buildable: true
algorithm: {name: de, population: 8, f: 0.6, cr: 0.8}
strategy: {name: staged, share: 0.5}
functioning:
  function: power
  stacks: [{groups: [columns_1, columns_2], function: piecewise, knots: 1}]
budget: 48
runs: 3
seed: 2
lightest_known: 2000 lb
