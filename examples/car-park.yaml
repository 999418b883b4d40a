# An office with PV and 20 chargers for its staff and visitors, behind a connection that cannot feed them all at once.
# Every input is modelled. For sessions of your own, write `chargingSessions: {file: sessions.csv, chargeKw: 11}`.
version: 1
name: An office's car park
timeZone: Europe/Amsterdam
period: {start: 2023-05-08, end: 2023-05-15}
location: {latitude: 52.1, longitude: 5.1}
load: {model: office, yearlyKwh: 80000}
pvArrays:
  - {kwp: 60}
grid: {importKw: 60}
gridGramsPerKwh: 270
tariff:
  buy: {market: {model: dutch2023}, markUp: 0.12}
  sell: {market: {model: dutch2023}}
chargingSessions: {model: workplace, chargers: 20, chargeKw: 11, carsPerDay: 24}
controllers: [earliest-departure, least-laxity, solar-charge, min-cost, min-peak]
