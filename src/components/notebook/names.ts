/** The names that every Observable Framework page has. The sandbox provides them, and a saved page needs no import. */
export const FRAMEWORK_NAMES = [
  "display",
  "view",
  "invalidation",
  "visibility",
  "width",
  "now",
  "dark",
  "resize",
  "FileAttachment",
  "Generators",
  "Mutable",
  "Inputs",
  "Arrow",
  "html",
  "svg",
  "tex"
];
