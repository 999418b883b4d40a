# A house with panels, a commuting car and a battery on a dynamic tariff. Every series is modelled.
version: 1
name: Home
timeZone: Europe/Amsterdam
period: {start: 2023-05-01, end: 2023-05-08}
location: {latitude: 52.1, longitude: 5.2}
load: {model: dutch-household, yearlyKwh: 3500}
pvArrays: [{kwp: 5, tiltDeg: 35, azimuthDeg: 180}]
tariff:
  buy: {market: {model: dutch2023}, markUp: 0.02, tax: 0.12, vat: 0.21}
  sell: {market: {model: dutch2023}, markUp: -0.02}
batteries: [{capacityKwh: 5, chargeKw: 2.5}]
vehicles:
  - name: Car
    capacityKwh: 50
    chargeKw: 11
    dischargeKw: 7
    minSoc: 0.2
    routine: [{days: [mon, tue, thu], leave: "08:00", back: "17:30", energyKwh: 9}]
controllers: [uncontrolled, solar-charge, solar-v2g, {name: predictive, replanMinutes: 60}, min-cost]
