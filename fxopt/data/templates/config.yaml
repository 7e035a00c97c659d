# yaml-language-server: $schema=config.schema.json
# Seeded repetitions of one search, to compare methods. Run it with: fxopt run config.yaml
# To size the frame, `fxopt design frame.yaml` is all you need.
frame: frame.yaml  # relative to this file; or a benchmark's name from `fxopt list`
algorithm: {name: de, population: 30}  # `fxopt list` shows the others
strategy: fx  # columns taper by a function of height; or ifx, or plain
budget: 1500  # analyses a run
runs: 5
seed: 1
