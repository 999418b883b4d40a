// The site carries the source that it was built from, so that links to code work wherever it is hosted.
import {execFileSync} from "node:child_process";
import {existsSync, readdirSync, statSync} from "node:fs";
import {join, posix} from "node:path";
import {PACKAGE_ROOT} from "../../files.js";
import {fileOfPage, readText, SOURCE} from "./pages.js";

/** A git remote may be a folder or a private mirror, so only these hosts are taken for a public address. */
const PUBLIC_REMOTE = /^(?:[\w+]+:\/\/)?(?:[^@/]+@)?(github\.com|gitlab\.com|codeberg\.org)[:/]([\w./-]+?)(?:\.git)?$/;

/** The folders that hold source, for a copy that git does not know. */
const FOLDERS = ["bench", "cli", "data", "docs", "examples", "lib", "loaders", "src", "test", ".ci", ".github"];
const TOP_FILE = /^(README|LICENSE|CITATION|package|tsconfig|\.gitignore|\.prettierignore|\w+\.config\.)/;

/** The relative address of one page from another. */
export function addressFrom(page: string, target: string): string {
  const path = posix.relative(posix.dirname(page), target);
  return path.startsWith("..") ? path : `./${path}`;
}

/** Where a page finds a file or folder of the source. Framework's link check knows no queries: mark it `external`. */
export function sourceAddress(page: string, file: string, line?: number): string {
  return `${addressFrom(page, SOURCE.path)}.html?file=${encodeURI(file)}${line ? `&line=${line}` : ""}`;
}

/** The footer's links to a page's source, and to the repository if its address is known. */
export function sourceLinks(page: string, repository?: string): string {
  const own = `<a rel="external" href="${sourceAddress(page, fileOfPage(page) ?? "")}">Source of this page</a>.`;
  return repository ? `${own} <a href="${encodeURI(repository)}">Repository</a>.` : own;
}

/** The repository's web address: from the environment, package.json or git's `origin`, in that order. */
export function repositoryAddress(env = process.env): string | undefined {
  if (env.SUNSHIFT_REPOSITORY) return env.SUNSHIFT_REPOSITORY;
  if (env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY) return `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}`;
  const {repository} = JSON.parse(readText("package.json")) as {repository?: string | {url: string}};
  const stated = typeof repository === "object" ? repository.url : repository;
  return webAddressOf(stated ?? git("remote", "get-url", "origin").trim());
}

/** The public web address of a git remote, without any user name or password. */
export function webAddressOf(remote: string): string | undefined {
  const [, host, path] = PUBLIC_REMOTE.exec(remote) ?? [];
  return host && `https://${host}/${path}`;
}

/** The files that git tracks, so that a user's own files beside them are not published. */
export function sourceFiles(): string[] {
  const tracked = git("ls-files", "-z").split("\0").filter(Boolean);
  return (tracked.length > 0 ? tracked : filesWithoutGit()).filter(
    (file) => existsSync(join(PACKAGE_ROOT, file)) && statSync(join(PACKAGE_ROOT, file)).isFile()
  );
}

function filesWithoutGit(): string[] {
  const ignored = readText(".gitignore").split("\n");
  const filesIn = (folder: string): string[] =>
    readdirSync(join(PACKAGE_ROOT, folder), {withFileTypes: true}).flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      if (ignored.includes(`/${path}`)) return [];
      return entry.isDirectory() ? filesIn(path) : [path];
    });
  return readdirSync(PACKAGE_ROOT).flatMap((name) => {
    if (FOLDERS.includes(name)) return filesIn(name);
    return TOP_FILE.test(name) ? [name] : [];
  });
}

/** What git prints, or nothing where there is no git or no repository. */
function git(...args: string[]): string {
  try {
    return execFileSync("git", args, {cwd: PACKAGE_ROOT, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"]});
  } catch {
    return "";
  }
}
