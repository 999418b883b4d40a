# The Twente campus in 2030, at about a quarter of the thesis's printed load.
version: 1
name: Twente
timeZone: Europe/Amsterdam
period: {start: 2023-04-17, end: 2023-04-24}
location: {latitude: 52.24, longitude: 6.85}
load: {model: campus, yearlyKwh: 2420000}
heatPump: {cop: 3.2, heatLossKwPerK: 200, warmUpKwhPerK: 600, dayC: 20, nightC: 15, dayHours: [6, 19]}
pvArrays: [{kwp: 2520, tiltDeg: 10, losses: 0.2, inverterKw: 1830}] # 5,503 panels at 23.1%
tariff:
  buy: {market: {model: dutch2019, scale: 1.38}}
  sell: {market: {model: dutch2019, scale: 1.38}}
batteries:
  - name: Flow battery
    capacityKwh: 350
    chargeKw: 70
    chargeEfficiency: 0.894
    dischargeEfficiency: 0.894
    minSoc: 0.05
    kinetic: {}
fuelCells: {terminals: 30}
controllers: [uncontrolled, self-sufficiency, price-based]
