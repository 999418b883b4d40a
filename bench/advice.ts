import {adviceSoFar} from "../lib/advice/advise.js";
import type {JobResult} from "../lib/advice/jobs.js";
import {adviceRunner} from "../lib/advice/runner.js";
import {medianMs, type Suite} from "./harness.js";

/** A modelled year by the hour, with a car, a dynamic contract, and searches over a battery and more panels. */
const HOME = {
  version: 1,
  place: "Utrecht",
  period: {stepMinutes: 60},
  load: {model: "dutch-household", yearlyKwh: 3500},
  pvArrays: [{kwp: 5}],
  contract: "nl-dynamic",
  vehicles: [
    {
      capacityKwh: 50,
      chargeKw: 11,
      routine: [{days: ["mon", "tue", "thu"], leave: "08:00", back: "17:00", energyKwh: 9}]
    }
  ],
  advice: {buyOn: "2027-01-01"}
};

const processorSeconds = (): number => process.cpuUsage().user / 1e6;

export const adviceSpeed: Suite = async () => {
  const [runner, results, start] = [adviceRunner(), new Map<string, JobResult>(), processorSeconds()];
  let firstSeconds: number | undefined;
  for (;;) {
    const {advice, jobs} = adviceSoFar(HOME, results);
    if (advice) firstSeconds ??= processorSeconds() - start;
    if (jobs.length === 0) break;
    results.set(jobs[0].key, await runner.run(jobs[0]));
  }
  const allSeconds = processorSeconds() - start;
  const repriced = {...HOME, interestRate: 0.05, advice: {...HOME.advice, battery: {fixedEur: 0, eurPerKwh: 200}}};
  return [
    {what: "Advice, processor time to the first answer", value: firstSeconds!, unit: "s", target: "at most 3 s"},
    {what: `  to all of it, in ${results.size} jobs`, value: allSeconds, unit: "s"},
    {what: "  another price and interest", value: await medianMs(() => adviceSoFar(repriced, results), 9), unit: "ms"},
    {what: "  jobs that this needs", value: adviceSoFar(repriced, results).jobs.length, unit: "", target: "0"}
  ];
};
