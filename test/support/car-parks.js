const sum = (values) => values.reduce((a, b) => a + b, 0);

/** A car park from `[arriveStep, leaveStep, energyKwh]` for each session. */
export const carParkOf = (chargeKw, ...sessions) => ({
  chargeKw,
  sessions: sessions.map(([arriveStep, leaveStep, energyKwh]) => ({arriveStep, leaveStep, energyKwh}))
});

/** Some stays lie within one step, some start on a step's edge, and some are too short for their energy. */
export function randomCarPark(random, {steps, stepMinutes}) {
  const chargeKw = random.uniform(2, 11);
  const sessions = Array.from({length: 1 + random.index(8)}, () => {
    const arriveStep = random.chance(0.3) ? random.index(steps) : random.uniform(0, steps);
    const leaveStep = Math.min(steps, arriveStep + random.uniform(0.05, random.chance(0.2) ? 1 : 20));
    const ownKw = random.chance(0.2) ? random.uniform(1, 22) : undefined;
    const mostKwh = ((ownKw ?? chargeKw) * (leaveStep - arriveStep) * stepMinutes) / 60;
    const share = random.chance(0.1) ? 0 : random.uniform(0, random.chance(0.2) ? 1.5 : 0.7);
    return {arriveStep, leaveStep, energyKwh: share * mostKwh, ...(ownKw && {chargeKw: ownKw})};
  });
  return {chargeKw, sessions};
}

/** Every kWh that was asked for is delivered or booked as unserved, and only cars that are there draw power. */
export function carParkFaults({carPark, grid}, {chargeKw, tripKwh, unservedTripKwh, sessions}) {
  const hours = grid.stepMinutes / 60;
  const faults = [];
  const mostKw = (session, from, to) =>
    (session.chargeKw ?? carPark.chargeKw) *
    Math.max(0, Math.min(session.leaveStep, to) - Math.max(session.arriveStep, from));
  chargeKw.forEach((kw, t) => {
    if (kw < 0 || kw > sum(sessions.map((session) => mostKw(session, t, t + 1))) + 1e-9)
      faults.push(`the car park draws ${kw} kW in step ${t}`);
  });
  sessions.forEach((session, index) => {
    const deliveredKwh = carPark.sessions[index].energyKwh - session.unservedKwh;
    if (deliveredKwh < -1e-9 || deliveredKwh > hours * mostKw(session, 0, Infinity) + 1e-5)
      faults.push(`session ${index} got ${deliveredKwh} kWh`);
  });
  const unservedKwh = sum(sessions.map((session) => session.unservedKwh));
  const askedKwh = sum(carPark.sessions.map(({energyKwh}) => energyKwh));
  const differences = [
    askedKwh - unservedKwh - hours * sum(chargeKw),
    sum(tripKwh) - hours * sum(chargeKw),
    sum(unservedTripKwh) - unservedKwh
  ];
  if (differences.some((kwh) => !(Math.abs(kwh) < 1e-5))) faults.push(`the car park's sums are off by ${differences}`);
  return faults;
}
