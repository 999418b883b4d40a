import {existsSync, readFileSync, statSync, writeFileSync} from "node:fs";
import {createServer} from "node:http";
import {tmpdir} from "node:os";
import {delimiter, extname, join} from "node:path";
import {chromium} from "playwright-core";

export const WIDE = {width: 1280, height: 900};

const TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm"};
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
];

/** Listens on a free loopback port. */
export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => (server.closeAllConnections(), server.close())
  };
}

/** Serves a built site under a sub-path, as a plain static host would. */
export async function serve(folder) {
  const {origin, close} = await listen((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname).replace(/\/$/, "/index.html");
    const file = path.startsWith("/sub/path/") && join(folder, path.slice("/sub/path".length));
    if (!file || !existsSync(file) || !statSync(file).isFile()) return void response.writeHead(404).end();
    response
      .writeHead(200, {
        "content-type": TYPES[extname(file)] ?? "application/octet-stream",
        "cache-control": "max-age=600"
      })
      .end(readFileSync(file));
  });
  return {base: `${origin}/sub/path/`, close};
}

/** `CHROMIUM`, else an installed browser, else on Linux the one that ships in an npm package. */
export async function findChromium() {
  if (process.env.CHROMIUM && process.env.CHROMIUM !== "packaged") return process.env.CHROMIUM;
  const installed = [
    ...process.env.PATH.split(delimiter).flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name))
    ),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe"
  ].find(existsSync);
  if (installed && !process.env.CHROMIUM) return installed;
  if (process.platform !== "linux")
    throw new Error("The browser tests need Chrome or Chromium: install one, or set CHROMIUM to its path.");

  // The package unpacks the system libraries it needs only when it believes it runs on AWS Lambda.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs20.x";
  const path = await (await import("@sparticuz/chromium")).default.executablePath();
  const fonts = join(tmpdir(), "fonts", "fonts.conf");
  const settings = readFileSync(fonts, "utf8");
  const moved = settings.replaceAll(">/tmp/fonts", `>${join(tmpdir(), "fonts")}`);
  if (moved !== settings) writeFileSync(fonts, moved);
  return path;
}

export async function launch() {
  return chromium.launch({executablePath: await findChromium(), args: FLAGS});
}

/** Waits until every cell has a value. */
export async function settled(page) {
  await page.waitForFunction(() => !document.querySelector("observablehq-loading"), null, {
    polling: 50,
    timeout: 100_000
  });
}

/**
 * Opens a page in a new tab and collects what goes wrong: errors, failed requests, and any request that leaves the
 * site. `goTo` opens another page in that tab, which takes half as long, and collects afresh.
 */
export async function visit(browser, base, path, options = {}) {
  const page = await browser.newPage({viewport: WIDE, reducedMotion: "reduce", ...options});
  const noted = [];
  const requests = [];
  page.context().on("request", (request) => {
    requests.push(request);
    if (!request.url().startsWith(base) && !/^(data|blob):/.test(request.url()))
      noted.push(`outside request: ${request.url()}`);
  });
  page.on("pageerror", (error) => noted.push(error.message));
  page.on("console", (message) => message.type() === "error" && noted.push(message.text()));
  page.on("response", (response) => response.status() >= 400 && noted.push(`${response.status()}: ${response.url()}`));
  const goTo = async (path) => {
    noted.length = requests.length = 0;
    await page.goto(base + path);
    await settled(page);
  };
  await goTo(path);
  const problems = async () => [...noted, ...(await page.locator(".observablehq--error").allTextContents())];
  return {page, problems, requests, goTo};
}
