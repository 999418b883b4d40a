# Parameters of the Cologne study. They are from Paschmann (2017) unless marked as assumed or calibrated.
# A calibrated value was solved back from one of the paper's results.
seed: 1

pv:
  kwp: 10 # §3.2
  yearlyKwh: 6480 # calibrated: Table 1 implies 0.396 × 4,500 / 0.275
  tiltDeg: 30 # assumed
  azimuthDeg: 180 # assumed

household:
  yearlyKwh: 4500 # §3.2
  peakKw: 2.26 # calibrated: the peak of the paper's load profile, from Table 6

tariff: {buy: 0.315, sell: 0.111} # §3.2
battery: {capacityKwh: 6.6, powerKw: 3, efficiency: 0.95} # §4.1.1; taken as the efficiency each way, as for the car
car: {capacityKwh: 25, powerKw: 3.7, efficiency: 0.95, kwhPerKm: 0.2} # §3.2 and Appendix .1

# Table 4
households:
  - {name: Working couple, yearlyKwh: 3281, driver: {age: 38, gender: male, status: employed}}
  - {name: Working family, yearlyKwh: 3455, driver: {age: 45, gender: male, status: employed}}
  - {name: Family without work, yearlyKwh: 3977, driver: {age: 42, gender: female, status: not employed}}
  - {name: Single parent, yearlyKwh: 2616, driver: {age: 31, gender: female, status: employed}}
  - {name: Retired couple, yearlyKwh: 3856, driver: {age: 72, gender: male, status: retired}}
  - {name: Three generations, yearlyKwh: 8475, driver: {age: 68, gender: male, status: retired}}

# The paper does not print its statistics. Every value here is assumed, except the three marked §4.1.3.
drivers:
  population:
    maleShare: 0.6
    ageGroups:
      - {ages: [18, 24], weight: 6, employed: {female: 0.55, male: 0.6}, otherwise: student}
      - {ages: [25, 39], weight: 22, employed: {female: 0.78, male: 0.88}, otherwise: not employed}
      - {ages: [40, 54], weight: 33, employed: {female: 0.83, male: 0.9}, otherwise: not employed}
      - {ages: [55, 64], weight: 19, employed: {female: 0.63, male: 0.74}, otherwise: retired}
      - {ages: [65, 84], weight: 20, employed: {female: 0.04, male: 0.09}, otherwise: retired}
    partTimeShare: {female: 0.47, male: 0.1}
    fullTimeHours: {mean: 8.75, spread: 0.75}
    partTimeHours: {mean: 4.5, spread: 1}
    studyHours: {mean: 6, spread: 1.5}
    weekendWork: {saturday: 0.25, sunday: 0.14}
    commutesByCar: 0.7
    dailyKm:
      prime: 69 # §4.1.3: about three times that of the retired
      employed: 55
      student: 40
      not employed: 35
      retired: 23 # §4.1.3
  purposes:
    shopping: {destination: shopping, weight: 1, stayMinutes: 15} # §4.1.3 for the stay
    errands: {destination: errands, weight: 1, stayMinutes: 45}
    escort: {destination: escort, weight: 1, stayMinutes: 10}
    visiting: {destination: leisure, weight: 35, stayMinutes: 180}
    sport: {destination: leisure, weight: 25, stayMinutes: 120}
    outdoors: {destination: leisure, weight: 20, stayMinutes: 120}
    culture: {destination: leisure, weight: 12, stayMinutes: 180}
    volunteering: {destination: leisure, weight: 8, stayMinutes: 120}
  longestKm: 80

# Assumed, for the experiments that go beyond the paper.
workChargerKw: 3.7
peakPrices: [0, 0.1, 0.5, 2, 5] # EUR for each kW of a month's highest import

# Drivers in the paper's cases, for each household type, in our own side runs, in the experiments that explain
# differences, and under the peak tariff; homes on the feeder.
draws:
  full: {main: 1000, households: 250, beyond: 200, experiments: 70, tariff: 50, feeder: 1000}
  quick: {main: 20, households: 5, beyond: 6, experiments: 3, tariff: 2, feeder: 20}
