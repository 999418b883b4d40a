# A Dutch home with panels and a commuting car, which has two quotes for a battery. Run it with `sunshift advise`.
# Every series is modelled. The contract nets export against import until the end of 2026.
version: 1
name: Two quotes
period: {start: 2026-01-01, end: 2027-01-01, stepMinutes: 60}
location: {latitude: 52.1, longitude: 5.2}
load: {model: dutch-household, yearlyKwh: 3500}
pvArrays: [{kwp: 5, tiltDeg: 35}]
contract: nl-fixed
vehicles:
  - name: Car
    capacityKwh: 50
    chargeKw: 11
    minSoc: 0.2
    routine: [{days: [mon, tue, thu], leave: "08:00", back: "17:00", energyKwh: 9}]
offers:
  - {name: Plug-in, priceEur: 1300, years: 12, battery: {capacityKwh: 4.5, chargeKw: 0.8, standbyKw: 0.005}}
  - {name: Installed, priceEur: 6500, years: 15, battery: {capacityKwh: 10, chargeKw: 5, standbyKw: 0.015}}
interestRate: 0.03
advice: {buyOn: 2026-07-01}
