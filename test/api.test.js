// The site's reference is made from the doc comments, so whatever they lack, it lacks too.
import {describe, expect, test} from "vitest";
import {scenarioSchema} from "../lib/scenario/schema.js";
import {readApi} from "../loaders/site/manual/api.js";
import {nestedFieldsOf} from "../loaders/site/manual/fields.js";
import {cites, readReferences} from "../loaders/site/manual/references.js";
import {commentsIn, sourceFilesIn} from "./support/comments.js";

const modules = await readApi();
const items = modules.flatMap(({exports}) => exports);

/** A unit at the end of a name, as in `chargeKw`, or in a comment. Counts, shares and indices have none but say so. */
const UNIT_IN_NAME = /(Kw|Kwh|Kwp|Eur|Kg|Deg|Ms|M2|Seconds|Minutes|Hours|Days|Step|Soc|Share|[a-z][CKV])$/;
const UNIT_IN_WORDS =
  /\b(k?W|kWh|kWp|EUR|kg|V|m|ohms|kelvin|litres|degrees|metres|pixels|(milli)?seconds|minutes?|hours?|days?|years?|unit|shares?|fraction|state of charge|probability|ratio|factor|exponent|number|how many|index|nodes|pieces|steps?)\b|°|%|m²|€/i;
const STATED_DEFAULT = /\bdefaults?\b|\bleft out\b|\bwithout (one|it)\b/i;

/** What a field's description lacks. A result's field needs no default. */
function faultsOf({name, type, comment, isOptional, default: value}, isOption) {
  if (!comment) return ["a comment"];
  const hasUnit = UNIT_IN_NAME.test(name) || UNIT_IN_WORDS.test(comment);
  return [
    ...(isOption && /^(number|\[number, number\])$/.test(type) && !hasUnit ? ["its unit"] : []),
    ...(isOption && isOptional && value === undefined && !STATED_DEFAULT.test(comment) ? ["its default"] : [])
  ];
}

const report = (owner, fields, isOption) =>
  fields.flatMap((field) => faultsOf(field, isOption).map((fault) => `${owner}.${field.name} lacks ${fault}`));

test.each([
  [{name: "size", type: "number", comment: ""}, ["a comment"]],
  [{name: "size", type: "number", comment: "How large it is.", isOptional: true}, ["its unit", "its default"]],
  [{name: "size", type: "number", comment: "In kWh. 5 by default.", isOptional: true}, []],
  [{name: "sizeKwh", type: "number", comment: "How large it is.", isOptional: true, default: "5"}, []]
])("the check of an option names what it lacks (%#)", (field, faults) => {
  expect(faultsOf(field, true)).toEqual(faults);
});

describe.each(modules)("$name", ({exports}) => {
  test("every export has a comment", () => {
    expect(exports.length).toBeGreaterThan(2);
    expect(exports.filter(({comment}) => !comment).map(({name}) => name)).toEqual([]);
  });

  test("every field has a comment, and every option its unit and default", () => {
    const types = exports.filter(({kind, name}) => kind === "type" && name !== "ScenarioInput");
    const isGivenByUsers = (name) => /Options$|^(Site|Store|Tariff|Trip|Asset|ForecastErrors)$/.test(name);
    expect(types.flatMap(({name, fields}) => report(name, fields, isGivenByUsers(name)))).toEqual([]);
  });

  test("every number that a function takes has its unit, and so has every option that it describes in place", () => {
    const needsWords = ({name, type}) => name.includes(".") || (type === "number" && !UNIT_IN_NAME.test(name));
    const functions = exports.filter(({kind}) => kind === "function");
    expect(functions.flatMap(({name, fields}) => report(name, fields.filter(needsWords), true))).toEqual([]);
  });

  test("every type in a signature is exported, and spelled out where it is derived from a value", () => {
    expect(exports.flatMap(({name, hiddenTypes}) => hiddenTypes.map((type) => `${name} names ${type}`))).toEqual([]);
    const types = exports.flatMap(({signatures, fields}) => [...signatures, ...fields.map(({type}) => type)]);
    expect(types.filter((type) => type.includes("typeof"))).toEqual([]);
  });

  test("every link in a comment leads to an export", () => {
    const comments = exports.flatMap(({comment, fields}) => [comment, ...fields.map((field) => field.comment)]);
    const targets = [...comments.join().matchAll(/\{@link ([^}]+)\}/g)].map(([, target]) => target);
    expect(targets.filter((target) => !items.some(({name}) => name === target))).toEqual([]);
  });
});

test("an option that a schema checks has that schema's default and range", () => {
  const {fields} = items.find(({name}) => name === "SolarPlanOptions");
  expect(fields.find(({name}) => name === "horizonDays")).toMatchObject({
    type: "number",
    isOptional: true,
    default: "2",
    range: "whole, at least 1, at most 14"
  });
});

test("every field of a scenario has a description with its unit and default", () => {
  const fields = nestedFieldsOf(scenarioSchema.toJSONSchema({io: "input"}));
  expect(fields.length).toBeGreaterThan(200);
  expect([...new Set(report("scenario", fields, true))]).toEqual([]);
});

test("the main functions have examples", () => {
  const main = "runScenario loadSite simulate indicators minCost predictive readSeries runScenarioFile reproduce";
  const withExamples = items.filter(({examples}) => examples.length > 0).map(({name}) => name);
  expect(withExamples).toEqual(expect.arrayContaining(main.split(" ")));
});

test("every work that a comment cites is in docs/references.md, with its authors, title and venue", () => {
  const references = readReferences();
  const comments = sourceFilesIn("lib").flatMap((file) => commentsIn(file).map((text) => text.replace(/\s+/g, " ")));
  const citation = /.{0,80}(?:[A-Z][a-z]+(?:'s)?|others) (?:\((?:19|20)\d\d\)|(?:19|20)\d\d(?=\)|, §))/g;
  const citations = comments.flatMap((text) => text.match(citation) ?? []);
  expect(citations.length).toBeGreaterThan(40);
  const isListed = (text) => references.some((work) => text.slice(-6).includes(work.year) && cites(text, work));
  expect(citations.filter((text) => !isListed(text))).toEqual([]);
  expect(references.filter(({text, year}) => !new RegExp(`^.+ \\(${year}\\)\\. \\*.+\\* \\w+`).test(text))).toEqual([]);
});
