# How the bill of home.yaml depends on its panels and its battery.
version: 1
scenario: home.yaml
controllers: [solar-v2g]
method: grid
parameters:
  pvArrays.0.kwp: {from: 2, to: 10, steps: 5}
  batteries.0.capacityKwh: [2.5, 5, 10]
