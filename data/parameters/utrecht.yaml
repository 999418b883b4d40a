# Parameters of the Utrecht study. They are from van der Kam (2013) unless marked as assumed.
seed: 1

pv:
  yieldKwhPerKwp: 822.682 # §3.1: 8,226.82 kWh from 10 kWp in 2012
  tiltDeg: 15 # assumed: panels on flat school roofs
  azimuthDeg: 180 # assumed
  forecastError: 0.1 # §3.5: σ, as a share of the actual power

load:
  householdKwh: 3680 # §3.2.1
  householdRange: 0.3 # households lie within this share of the mean
  householdPool: 143
  officeKwh: 6300 # Table 3.3
  serversKw: 2.3 # §3.2.2

# Table 3.1
carModels:
  tesla: {capacityKwh: 85, powerKw: 22, kwhPerKm: 0.236, efficiency: 0.81, minSoc: 0.2}
  leaf: {capacityKwh: 24, powerKw: 6.6, kwhPerKm: 0.211, efficiency: 0.81, minSoc: 0.2}
  focus: {capacityKwh: 23, powerKw: 6.6, kwhPerKm: 0.199, efficiency: 0.81, minSoc: 0.2}

# Table 3.2. The longest trip is the car's range above its minimum charge.
carUses:
  occasional: {tripsPerWeek: 3, betweenHours: [9, 19], durationHours: [3, 6], shortestKm: 20}
  commuting: {tripsPerWeek: 5, betweenHours: [8, 19], durationHours: [6, 10], shortestKm: 60}

cars:
  Tesla: {model: tesla, use: occasional}
  Leaf 1: {model: leaf, use: occasional}
  Leaf 2: {model: leaf, use: occasional}
  Focus 1: {model: focus, use: commuting}
  Focus 2: {model: focus, use: commuting}

# Table 3.3 and §3.4
scenarios:
  current: {pvKwp: 31, households: 3, stepMinutes: 15, cars: [Tesla, Leaf 1]}
  expansion: {pvKwp: 36, households: 5, stepMinutes: 60, cars: [Tesla, Leaf 1, Leaf 2, Focus 1, Focus 2]}
  low flexibility: {pvKwp: 31, households: 5, stepMinutes: 15, cars: [Tesla, Leaf 1]}
  high flexibility: {pvKwp: 36, households: 3, stepMinutes: 60, cars: [Tesla, Leaf 1, Leaf 2, Focus 1, Focus 2]}

urgencyExponent: 2 # §2.4.1

# Assumed, for the experiments that go beyond the thesis.
chargeTaper: {fromSoc: 0.8, endShare: 0.1}
cables:
  pv: {lossShare: 0.03, atKw: 30}
  store: {lossShare: 0.02, atKw: 22}

# Days drawn for each month, and repeats of the continuous runs.
draws:
  full: {main: 60, sensitivity: 10, months: 10, years: 3} # §4.1 and §4.2 for the first two
  quick: {main: 3, sensitivity: 2, months: 2, years: 1}
