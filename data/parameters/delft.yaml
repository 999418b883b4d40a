# Parameters of the Delft study. They are from Vermeer, Chandra Mouli and Bauer (2020) unless marked as assumed.
seed: 1

pv: {kwp: 10, eurPerKwh: 0.03, tiltDeg: 30, azimuthDeg: 180, losses: 0.1} # Table 1 and §4.2.1; the last three are assumed
converter: {inverterKw: 10, inverterEfficiency: 0.97, trackerEfficiency: 0.98, cableEfficiency: 0.99} # §4.2.2
gridKw: 17.25 # §4.2.2.5: three phases of 25 A

# The paper gives no figures for its load. All of these are assumed.
applianceKwh: 4500 # a year; "medium to high"
heatPump: {heatLossKwPerK: 0.2, warmUpKwhPerK: 1.5, tapWaterKw: 0.3}

# Table 1, §4.2.2.2 and the nomenclature
battery: {capacityKwh: 10, powerKw: 10, initialKwh: 5, cells: 1800}
car: {capacityKwh: 80, powerKw: 10, initialKwh: 35, cells: 14500}
chargerEfficiency: 0.975
taper: {fullFromSoc: 0.8, emptyBelowSoc: 0.1}
batteryEurPerKwh: 500

commute:
  leaveHour: 8 # §4.2.2.3, every day
  backHour: 18
  tripKwh: 9
  departureKwh: 50
  backSpreadHours: 0.75 # assumed
  tripSpreadKwh: 1.5 # assumed
  uncontrolledKw: 3 # §6.1

prices:
  meanEurPerKwh: 0.2 # §5; whether the market was scaled or shifted to this is not said
  sellingDiscount: 0.1 # §4.2.1

# The paper's reserve prices are not printed. Give one for each week of the year; a shorter list repeats.
reserve:
  weeklyEurPerMw: [2000] # assumed, for a band that is ready both ways
  symmetric: true # §5

forecast: {nowError: 0.15, dayAheadError: 0.45} # the first is assumed; the second is from §1.2
horizonHours: 24 # §6.1
feedInLimit: {fromHour: 9.5, toHour: 18, exportKw: 5} # §6.1.1; the caption of Figure 15 has 08:00

# Solved back from the paper's Table 3. Only the experiments use these; the main run does not.
solvedBack:
  loadFactor: 1.55 # from the grid cost of case 1
  reserveEurPerMw: 300 # a week; from the reserve income of case 2
  carWearShare: 0.45 # from the car's wear in case 1

# The paper does not say which half of the year, or which days, it shows. These are assumed.
days: {summer: 2018-06-12, winter: 2018-01-17, curtailment: 2018-06-30}
periods:
  full:
    cases: [{start: 2018-01-01, days: 182}]
    beyond:
      [
        {start: 2018-01-15, days: 7},
        {start: 2018-04-16, days: 7},
        {start: 2018-07-02, days: 7},
        {start: 2018-10-15, days: 7}
      ]
  quick:
    cases: [{start: 2018-01-17, days: 1}, {start: 2018-03-14, days: 1}]
    beyond: [{start: 2018-04-19, days: 1}]
