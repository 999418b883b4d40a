# The comparison across the studies. None of this is from a paper.
seed: 1

# A week in each season. The sensitivity analyses take the first.
sizes:
  full: {starts: [2023-04-17, 2023-07-17, 2023-10-16, 2023-01-16], days: 7, morris: 40, sobol: 512}
  quick: {starts: [2023-04-17], days: 2, morris: 6, sobol: 24}

controllers:
  - uncontrolled
  - solar-charge
  - solar-v2g
  - {name: solar-plan, label: plan-realistic, forecast: realistic}
  - {name: predictive, replanMinutes: 60}
  - self-sufficiency
  - price-based
  - min-cost
  - min-operating-cost
  - min-peak

sites:
  utrecht:
    scenario: examples/utrecht.yaml
    controller: solar-v2g
    output: selfConsumption
    parameters:
      pvArrays.0.kwp: {from: 25, to: 40}
      load.yearlyKwh: {from: 30000, to: 45000}
      vehicles.0.capacityKwh: {from: 60, to: 100}
      vehicles.0.routine.0.energyKwh: {from: 10, to: 45}
      vehicles.0.chargeKw: {from: 7, to: 22}
  cologne:
    scenario: examples/cologne.yaml
    controller: min-cost
    output: selfConsumption
    parameters:
      pvArrays.0.kwp: {from: 6, to: 12}
      load.yearlyKwh: {from: 3000, to: 6000}
      vehicles.0.capacityKwh: {from: 20, to: 60}
      vehicles.0.routine.0.energyKwh: {from: 3, to: 14}
      vehicles.0.chargeKw: {from: 2.3, to: 11}
  delft:
    scenario: examples/delft.yaml
    controller: {name: predictive, planMinutes: 60, replanMinutes: 720}
    output: operatingCostEur
    parameters:
      pvArrays.0.kwp: {from: 7, to: 13}
      heatPump.heatLossKwPerK: {from: 0.12, to: 0.28}
      batteries.0.capacityKwh: {from: 5, to: 20}
      vehicles.0.ageing.eurPerKwh: {from: 100, to: 800}
      converter.inverterKw: {from: 6, to: 14}
  twente:
    scenario: examples/twente.yaml
    controller: self-sufficiency
    output: selfSufficiency
    parameters:
      pvArrays.0.kwp: {from: 1500, to: 3500}
      load.yearlyKwh: {from: 1800000, to: 3000000}
      heatPump.heatLossKwPerK: {from: 120, to: 280}
      batteries.0.capacityKwh: {from: 50, to: 700}
      fuelCells.terminals: {from: 10, to: 60, whole: true}
