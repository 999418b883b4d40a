# The Cologne home with one assumed commuter.
version: 1
name: Cologne
timeZone: Europe/Berlin
period: {start: 2023-04-17, end: 2023-04-24}
location: {latitude: 50.94, longitude: 6.96}
load: {model: german-household, yearlyKwh: 4500}
pvArrays: [{kwp: 10}]
tariff: {buy: 0.315, sell: 0.111}
vehicles:
  - name: Car
    capacityKwh: 25
    chargeKw: 3.7
    dischargeKw: 3.7
    routine:
      - {days: [mon, tue, wed, thu, fri], leave: "07:30", back: "16:30", energyKwh: 7}
      - {days: [sat], leave: "10:00", back: "13:00", energyKwh: 5}
controllers: [uncontrolled, min-cost, min-both-peaks]
