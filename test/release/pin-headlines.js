// Writes today's quick results into headlines.json, for the claims that it lists, and prints those that moved.
// Usage: node test/release/pin-headlines.js [STUDY...]
import {execFileSync} from "node:child_process";
import {readFileSync, writeFileSync} from "node:fs";
import {fileURLToPath} from "node:url";

const FILE = new URL("headlines.json", import.meta.url);
const COMMAND = fileURLToPath(new URL("../../cli/sunshift.js", import.meta.url));

const pinned = JSON.parse(readFileSync(FILE, "utf8"));
const asked = process.argv.slice(2);
for (const study of asked.length > 0 ? asked : Object.keys(pinned)) {
  const args = [COMMAND, "reproduce", study, "--quick", "--modelled", "--json"];
  const {claims} = JSON.parse(execFileSync(process.execPath, args, {stdio: ["ignore", "pipe", "inherit"]}));
  for (const [id, before] of Object.entries(pinned[study])) {
    const computed = claims.find((claim) => claim.id === id)?.computed;
    if (typeof computed !== "number") throw new Error(`${study} gives no figure for the claim ${id}`);
    pinned[study][id] = Number(computed.toPrecision(6));
    if (pinned[study][id] !== before) console.log(`${study} ${id}: ${before} → ${pinned[study][id]}`);
  }
}
writeFileSync(FILE, `${JSON.stringify(pinned, null, 2)}\n`);
