export interface Section {
  readonly name: string;
  /** Starts the numbers of its figures: U4.2 is the second figure on Utrecht's fourth page. */
  readonly letter: string;
  readonly pages: {name: string; path: string}[];
}

function chapters(folder: string, names: Record<string, string>): Section["pages"] {
  return Object.entries(names).map(([file, name]) => ({name, path: `${folder}/${file}`}));
}

function study(name: string, folder: string, letter: string): Section {
  const names = {
    index: "Question",
    method: "Method",
    inputs: "Input data",
    results: "Results",
    sensitivity: "Sensitivity",
    discussion: "Discussion",
    reproduction: "Reproduction",
    notebook: "Notebook"
  };
  return {name, letter, pages: chapters(folder, names)};
}

/** The site's table of contents. Add new pages at the end of a section, so that cited figures keep their numbers. */
export const SECTIONS: Section[] = [
  {name: "Try it", letter: "Y", pages: chapters("", {"your-site": "Your site", notebook: "Notebook"})},
  study("Utrecht: a street", "/utrecht", "U"),
  study("Cologne: 1,000 homes", "/cologne", "C"),
  study("Delft: a building", "/delft", "D"),
  study("Twente: a campus", "/twente", "T"),
  {
    name: "Across the studies",
    letter: "A",
    pages: chapters("/across", {index: "Every controller", sensitivity: "What matters most"})
  },
  {
    name: "Beyond the studies",
    letter: "B",
    pages: chapters("/beyond", {
      index: "Overview",
      foresight: "What foresight is worth",
      "heat-pump": "A heat pump as a store",
      "battery-losses": "Battery losses",
      "car-park": "A car park",
      benchmarks: "Beside other tools"
    })
  },
  {name: "Manual", letter: "M", pages: chapters("/manual", {tutorial: "Tutorial", charts: "Gallery of charts"})},
  {
    name: "Reference",
    letter: "R",
    pages: chapters("", {
      sources: "Data and licences",
      scoreboard: "Scoreboard",
      corrections: "Corrections",
      cite: "How to cite"
    })
  }
];

/** What the figure numbers on a page start with, given its address under any sub-path. */
export function figurePrefix(pathname: string): string {
  const page = pathname.replace(/\.html$/, "").replace(/\/$/, "/index");
  const matches = SECTIONS.flatMap(({letter, pages}) =>
    pages.map(({path}, index) => ({path, prefix: `${letter}${index + 1}.`}))
  ).filter(({path}) => page.endsWith(path));
  // "/delft/sources" would end in "/sources" too, so the longest match is the page.
  return matches.sort((a, b) => b.path.length - a.path.length)[0]?.prefix ?? "";
}
