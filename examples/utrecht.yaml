# The Utrecht street, with a weekly routine in place of random trips. The tariff is assumed: the thesis has none.
version: 1
name: Utrecht
timeZone: Europe/Amsterdam
period: {start: 2023-04-17, end: 2023-04-24}
location: {latitude: 52.1, longitude: 5.18}
load: {model: dutch-household, yearlyKwh: 37500, count: 10} # in place of three homes, an office and its servers
pvArrays: [{kwp: 31, tiltDeg: 15}]
tariff: {buy: 0.22, sell: 0.07}
vehicles:
  - name: Tesla
    capacityKwh: 85
    chargeKw: 22
    dischargeKw: 22
    chargeEfficiency: 0.9
    dischargeEfficiency: 0.9
    minSoc: 0.2
    routine: [{days: [mon, wed, sat], leave: "11:00", back: "15:30", energyKwh: 36}]
  - name: Leaf
    capacityKwh: 24
    chargeKw: 6.6
    dischargeKw: 6.6
    chargeEfficiency: 0.9
    dischargeEfficiency: 0.9
    minSoc: 0.2
    routine: [{days: [tue, thu, sun], leave: "13:00", back: "17:30", energyKwh: 12}]
controllers: [uncontrolled, solar-charge, solar-v2g, solar-plan]
