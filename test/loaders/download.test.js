import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {text} from "node:stream/consumers";
import {expect, onTestFinished, test} from "vitest";
import {download} from "../../loaders/download.js";
import {listen} from "../support/browser.js";
import {scratch, sunshift} from "../support/command.js";
import {KNMI_ZIP} from "../support/samples.js";

const whole = (response) => response.end(KNMI_ZIP);
const status = (code) => (response) => response.writeHead(code).end();
const half = (response, then) =>
  response.writeHead(200, {"content-length": KNMI_ZIP.length}).write(KNMI_ZIP.slice(0, 40), then);
const broken = (response) => half(response, () => response.destroy());
const stalled = (response) => half(response);

/** A loopback publisher that gives these answers in turn, and the last from then on. */
async function publisher(...answers) {
  const requests = [];
  const {origin, close} = await listen(async (request, response) => {
    requests.push({method: request.method, body: await text(request)});
    answers[Math.min(requests.length, answers.length) - 1](response);
  });
  onTestFinished(close);
  const source = {
    title: "Weather",
    publisher: "Test",
    licence: "none",
    page: origin,
    file: "weather.zip",
    holds: "weather",
    download: {url: `${origin}/file`}
  };
  return {source, requests};
}

test("passing failures are retried until the file is whole", async () => {
  const {source, requests} = await publisher(status(503), broken, whole);
  const path = await download(source, scratch(), {backoffSeconds: 0});
  expect(new Uint8Array(readFileSync(path))).toEqual(KNMI_ZIP);
  expect(requests).toHaveLength(3);
});

test.each([
  ["a stalled answer", stalled, /no whole answer within 1 s/, 2],
  ["a broken connection", broken, /could not download/, 2],
  ["a missing file", status(404), /answered 404/, 1],
  ["an error page", (response) => response.end("<html>Sorry</html>"), /not the expected file/, 1]
])("%s leaves the old file as it was, and no other", async (_, answer, message, attempts) => {
  const {source, requests} = await publisher(answer);
  const folder = scratch({"weather.zip": "old"});
  await expect(download(source, folder, {timeoutSeconds: 1, retries: 1, backoffSeconds: 0})).rejects.toThrow(message);
  expect(requests).toHaveLength(attempts);
  expect(readdirSync(folder)).toEqual(["weather.zip"]);
  expect(readFileSync(join(folder, "weather.zip"), "utf8")).toBe("old");
});

test("data fetch posts a form, goes on past a failure, and skips what it has", async () => {
  const [bad, good] = [await publisher(status(404)), await publisher(whole)];
  good.source.download.json = {year: 2018};
  const folder = scratch({"sources.json": {bad: {...bad.source, file: "other.zip"}, good: good.source}});
  const fetchAll = () =>
    sunshift(["data", "fetch", "--json", "--sources", join(folder, "sources.json"), "--data", join(folder, "raw")]);
  const statuses = ({stdout}) => JSON.parse(stdout).files.map(({status}) => status);
  const first = await fetchAll();
  expect([first.status, statuses(first)]).toEqual([1, ["failed", "downloaded"]]);
  expect(statuses(await fetchAll())).toEqual(["failed", "present"]);
  expect(good.requests).toEqual([{method: "POST", body: '{"year":2018}'}]);
});
