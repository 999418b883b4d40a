# Parameters of the Twente study. They are from Kota (2021) unless marked as assumed.
seed: 1

load:
  printed: {electricityGwh: 9.69, heatingGwh: 16.4} # Table 2.2: electricity in 2030
  # Table 2.1, whose "MWh" must be GWh, and §2.1
  campus: {electricityGwh: 14.7, gasMillionM3: 0.4, districtHeatGwh: 8.97, share: 0.65, yearlyDecline: 0.02}
  gas: {kwhPerM3: 9.77, boilerEfficiency: 0.9} # the first is the Dutch standard; the second is assumed
  # Only the COP is the thesis's (Table 2.3; its text has 3.38). The rest is assumed, and sets the shape alone.
  heatPump: {cop: 3.2, heatLossKwPerK: 1, warmUpKwhPerK: 3, dayC: 20, nightC: 15, dayHours: [6, 19], gainsK: 3}
# Dutch public holidays, and an assumed closure at the year's end
holidays:
  [
    2019-01-01,
    2019-04-19,
    2019-04-22,
    2019-05-30,
    2019-05-31,
    2019-06-10,
    2019-12-24,
    2019-12-25,
    2019-12-26,
    2019-12-27,
    2019-12-30,
    2019-12-31
  ]

pv:
  panels: 5503 # A4 in Table 4.1. The roof's area is not printed.
  panelsA2: 7823
  panelKwp: 0.375 # Table 2.4
  module: {efficiency: 0.189} # its other constants are not printed, and are the library's assumed ones
  efficiency2030: 0.231 # §2.3.1. The thesis raises the output by this, and keeps the 375 W rating for costs.
  tiltDeg: 10
  azimuthDeg: 180
  losses: 0.2
  inverters: 3 # of Table G.1

battery:
  sizesKwh: {self-sufficiency: {S1: 50, S2: 350}, price-based: {S1: 50, S2: 430}} # Table 4.2
  module: {kwh: 10, volts: 48, mostAmperes: 125, capacityAh: 213.21} # Tables 2.5 and B.1
  cRate: 0.2
  roundTrip: 0.8
  minSoc: 0.05 # Figure 3.5; §2.4.1 has 0.5%
  kinetic: {ratePerHour: 5.8662, availableShare: 0.5554, maxSoc: 0.95}

fuelCells: {terminals: 30} # §4.1.3. The library's defaults are this thesis's; its hydrogen price is calibrated to §5.1.

prices:
  factor2030: 1.38 # §2.6.1; Table 2.8 was made with 1.338
  retail: {highEurPerKwh: 0.0535, lowEurPerKwh: 0.0408} # §2.6, for 2019

costs:
  # Tables 2.3 and 2.9, which are the input columns of Table E.1
  stated: {rate: 0.02, pvEurPerKwp: 239.49}
  # Calibrated: both are solved back from Table E.1's totals, and the thesis prints neither. The main run does not use them.
  implied: {rate: 0.03, pvEurPerKwp: 869}
  pv: {years: 25, upkeepShare: 0.02}
  battery: {eurPerKwh: 338, years: 10, upkeepShare: 0.02}
  heatPump: {eurPerKw: 1780, years: 20, upkeepShare: 0.01}

# Calibrated: all of these were found from the thesis's results. They explain those, and the main run does not use them.
newReading:
  loadFactor: 0.1 # times Table 2.2's load
  batteryFactor: 4 # times Table 4.2's sizes, since §3.1 counts capacity in "kWh/15 mins"
  electricityShare: 0.506 # of the load: array A3 over array A2 in Table 4.1
  soldUpToKw: 210 # the rest of the surplus is curtailed; solved back from the share sold with S1 in Table 4.4

# Beyond the thesis. All of these are assumed.
lithium: {eurPerKwh: 200, years: 15, upkeepShare: 0.02, roundTrip: 0.9, cRate: 0.5}
hydrogen:
  electrolyser: {kw: 400, efficiency: 0.7, eurPerKw: 700}
  store: {kg: 3000, eurPerKg: 400}
  fuelCell: {kw: 100, efficiency: 0.5, eurPerKw: 1200}
  years: 20
  upkeepShare: 0.03
