import type {Task} from "../lib/studies/cologne/tasks.js";
import {wholeRun, type Suite} from "./harness.js";
import {runPart} from "./study.js";

export const cologneStudy: Suite = () =>
  wholeRun(
    "Cologne: three experiments on 1,000 drivers",
    () => runPart<Task>("cologne", (task) => task.kind === "drivers" && task.experiment.name === "main"),
    ["about 60", "under 1,000"]
  );
