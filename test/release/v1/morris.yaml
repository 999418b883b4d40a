version: 1
scenario: every-part.yaml
controllers: [uncontrolled]
method: morris
samples: 2
seed: 3
output: costEur
parameters:
  tariff.buy: {from: 0.2, to: 0.4, steps: 3, whole: false}
