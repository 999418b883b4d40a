import {readdirSync, readFileSync} from "node:fs";

export function sourceFilesIn(folder) {
  const names = readdirSync(folder, {recursive: true}).filter((name) => name.endsWith(".ts"));
  return names.map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
}

/** A file's doc comments and runs of line comments, without their stars and slashes. */
export function commentsIn(file) {
  const comments = readFileSync(file, "utf8").match(/^ *\/\*\*[^]*?\*\/|(^ *\/\/.*\n)+/gm) ?? [];
  return comments.map((comment) => comment.replace(/\*\/$/, "").replace(/^ *(\/\*\*|\*|\/\/) ?/gm, ""));
}

/** The code under each `@example` in a file. */
export function examplesIn(file) {
  const tags = commentsIn(file).flatMap((comment) => comment.split(/^(?=@\w)/m));
  return tags.filter((tag) => tag.startsWith("@example")).map((tag) => tag.replace(/^@example|^```.*/gm, "").trim());
}
