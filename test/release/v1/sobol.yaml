version: 1
scenario: every-part.yaml
controllers: [uncontrolled]
method: sobol
samples: 2
parameters:
  tariff.buy: [0.2, 0.4]
