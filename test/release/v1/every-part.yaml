# A site that gives every field of the results a value, and the ledger every column.
version: 1
period: {start: 2024-05-06, end: 2024-05-07, stepMinutes: 60}
meter:
  import: {file: stored/meter.csv, column: import_kwh}
  export: {file: stored/meter.csv, column: export_kwh}
pv: 4
tariff: {buy: 0.3, sell: 0.1}
reserve: {upEurPerMwWeek: 1000, downEurPerMwWeek: 1000}
fuelCells: {terminals: 1, cars: 2}
batteries: [{name: Battery, capacityKwh: 5, chargeKw: 2, ageing: {}}]
vehicles:
  - {name: Car, capacityKwh: 20, chargeKw: 3, trips: [{leave: "2024-05-06T08:00", back: "2024-05-06T12:00", energyKwh: 30}]}
controllers: [uncontrolled, min-cost, min-peak, {name: predictive, planMinutes: 60, replanMinutes: 360}]
