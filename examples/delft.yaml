# The Delft building, by the quarter hour and with a car that is always on time.
version: 1
name: Delft
timeZone: Europe/Amsterdam
period: {start: 2023-04-17, end: 2023-04-24}
location: {latitude: 52.01, longitude: 4.36}
load: {model: dutch-household, yearlyKwh: 4500}
heatPump: {heatLossKwPerK: 0.2, warmUpKwhPerK: 1.5, tapWaterKw: 0.3}
pvArrays: [{kwp: 10, losses: 0.07}]
pvEurPerKwh: 0.03
converter: {inverterKw: 10}
grid: {importKw: 17.25, exportKw: 17.25, curtailPv: true}
tariff:
  buy: {market: {model: dutch2018, scale: 3.8}}
  sell: {market: {model: dutch2018, scale: 3.42}}
reserve: {upEurPerMwWeek: 1000, downEurPerMwWeek: 1000}
batteries:
  - name: Battery
    capacityKwh: 10
    chargeKw: 10
    chargeEfficiency: 0.975
    dischargeEfficiency: 0.975
    chargeTaper: {fromSoc: 0.8, endShare: 0}
    dischargeTaperSoc: 0.1
    ageing: {eurPerKwh: 500}
vehicles:
  - name: Car
    capacityKwh: 80
    chargeKw: 10
    dischargeKw: 10
    chargeEfficiency: 0.975
    dischargeEfficiency: 0.975
    initialSoc: 0.4375
    departureSoc: 0.625
    chargeTaper: {fromSoc: 0.8, endShare: 0}
    dischargeTaperSoc: 0.1
    ageing: {eurPerKwh: 500}
    routine: [{leave: "08:00", back: "18:00", energyKwh: 9}]
controllers: [{name: uncontrolled, powerKw: 3, untilSoc: 0.625}, predictive]
