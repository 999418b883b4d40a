// What `sunshift inspect` shows of a log of charging sessions.
import {decimal} from "../lib/analysis/figures.js";
import {describeLeftOut, type SessionLog} from "../lib/readers/sessions/read.js";
import {sessionSummaryOf} from "../lib/readers/sessions/summary.js";
import {printJson, printNotes, printTable} from "./terminal.js";

/** Only the sessions that arrive within the period count. */
export function printSessions(log: SessionLog, [fromMs, toMs]: number[], json = false): void {
  const summary = sessionSummaryOf(log.sessions.filter(({arrivalMs}) => arrivalMs >= fromMs && arrivalMs < toMs));
  const notes = [...log.notes, ...log.leftOut.map(describeLeftOut)];
  if (json) return printJson({series: [], sessions: {...summary, leftOut: log.leftOut}, notes});
  const figure = (value: number | null, digits = 0, unit = ""): string =>
    value === null ? "–" : `${decimal(value, digits)} ${unit}`.trim();
  printTable(
    ["charging sessions", figure(summary.count)],
    [
      ["first arrival (UTC)", summary.firstArrival ?? "–"],
      ["last departure (UTC)", summary.lastDeparture ?? "–"],
      ["energy in all", figure(summary.totalKwh, 1, "kWh")],
      ["mean energy", figure(summary.meanKwh, 1, "kWh")],
      ["mean stay", figure(summary.meanStayHours, 1, "hours")],
      ["most cars at once", figure(summary.mostAtOnce)],
      ["chargers named", figure(summary.chargers)],
      ["power that the tightest stay needs", figure(summary.leastChargeKw, 1, "kW")]
    ]
  );
  printNotes(notes);
}
