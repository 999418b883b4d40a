// Runs before `npm start`, `npm test` and `npm run build`: installs the locked packages if any is missing or out of date.
import {spawnSync} from "node:child_process";
import {existsSync, readFileSync} from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

const stale = Object.entries(read("package-lock.json").packages).some(([folder, {version, optional}]) => {
  if (!folder || optional) return false;
  const manifest = `${folder}/package.json`;
  return !existsSync(manifest) || read(manifest).version !== version;
});

if (stale) {
  console.error("Installing packages…");
  process.exit(spawnSync("npm ci --include=dev --ignore-scripts", {stdio: "inherit", shell: true}).status ?? 1);
}
