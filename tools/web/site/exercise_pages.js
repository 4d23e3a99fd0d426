// The HTML of the pages in exercises/.
import { readdirSync } from "node:fs";
import { dataElement, escaped, paragraphs, phrase } from "./markup.js";
import { figureElement, onward, page } from "./pages.js";
import { pathOf, textOf } from "./source_files.js";

/** @import { Article } from "../script/answers.js" */
/** @import { Files, Handout, Part } from "../script/exercises/types.js" */

/**
 * @param {string} file
 * @param {Record<string, string>} parts  HTML, for each {{name}} in the file.
 */
const filledIn = (file, parts) => textOf(file).replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);

/** @param {Part[]} parts */
const compilerElements = (parts) => textOf("compiler.html") + dataElement("compiler-parts", parts);

/** @param {Handout} handout */
function indexPage({ exercises, cuts }) {
  const cards = exercises.map(({ folder, title }, i) => {
    const functions = cuts.filter(({ exercise }) => exercise === i + 1).map(({ name }) => name);
    return `<li><a href="${folder}.html"><img src="${folder}.png" alt="" width="640" height="480">
<span><b>${i + 1}</b> ${escaped(title)} <small data-progress="${folder}"></small></span><code>${functions.join(", ")}</code></a></li>`;
  });
  const main = filledIn("exercises.html", { cards: cards.join("\n"), first: exercises[0].folder });
  return page("exercises/index.html", "Write a rasterizer", main, ["handout.js", "exercises.js"]);
}

/**
 * @param {Handout} handout
 * @param {number} index
 * @param {string} readme
 * @param {Part[]} parts
 */
function exercisePage({ exercises }, index, readme, parts) {
  const { folder, title } = exercises[index];
  const linkTo = (/** @type {number} */ i) =>
    i in exercises ? { href: `${exercises[i].folder}.html`, title: `${i + 1}. ${exercises[i].title}` } : undefined;
  const main = filledIn("exercise.html", {
    number: String(index + 1),
    title: escaped(title),
    folder,
    text: paragraphs(readme.replace(/^#.*\s+!\[.*/, "")),
    hiddenIfFirst: index === 0 ? "hidden" : "",
    compiler: compilerElements(parts),
    onward: onward(
      "Exercises",
      linkTo(index - 1),
      linkTo(index + 1) ?? { href: "light.html", title: "Your own light" },
    ),
  });
  return page(`exercises/${folder}.html`, title, main, ["handout.js", "exercises.js"]);
}

export function lightExamples() {
  const names = readdirSync(pathOf("../../own_light/examples")).sort();
  return names.map((file) => ({
    name: file.replace(/^\d+-|\.cpp$/g, "").replace("-", " "),
    code: textOf(`../../own_light/examples/${file}`)
      .replace(/^#include.*\s+/, "")
      .trimEnd(),
  }));
}

/**
 * @param {Article} article
 * @param {Part[]} parts
 */
function lightPage({ name, title, summary, passages: [{ text, figure }] }, parts) {
  if (!figure) throw new Error("own-light.toml has no figure");
  // The others overflow the frame, or are flat.
  const shapes = { choices: ["sphere", "torus", "superquadric"] };
  const controls = figure.controls.map((control) => ({ ...control, ...(control.key === "shape" && shapes) }));
  const main = filledIn("light.html", {
    title: escaped(title),
    lead: phrase(summary),
    text: phrase(text),
    figure: figureElement({ ...figure, controls }, { lesson: name, passage: 0, number: 1 }, false),
    compiler: compilerElements(parts) + dataElement("lights", lightExamples()),
  });
  return page("exercises/light.html", title, main, ["exercises.js"]);
}

/**
 * @param {{handout: Handout, files: Files}} made
 * @param {Article} ownLight
 * @param {Part[]} parts
 */
export function exercisePages({ handout, files }, ownLight, parts) {
  const each = handout.exercises.flatMap(({ folder }, index) => {
    const readme = new TextDecoder().decode(files[`exercises/${folder}/README.md`]);
    return [
      [`exercises/${folder}.html`, exercisePage(handout, index, readme, parts)],
      [`exercises/${folder}.png`, files[`exercises/${folder}/right.png`]],
    ];
  });
  return {
    ...Object.fromEntries(each),
    "exercises/index.html": indexPage(handout),
    "exercises/light.html": lightPage(ownLight, parts),
    "exercises/handout.js": `window.scanlineHandout = ${JSON.stringify(handout)};\n`,
  };
}
