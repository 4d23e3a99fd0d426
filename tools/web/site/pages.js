// The HTML of the front page and the lessons, and what stands around every page.
import { escaped, paragraphs, phrase } from "./markup.js";

/** @import { Article, Figure } from "../script/answers.js" */

const places = [
  ["index.html#course", "Course"],
  ["pipeline.html", "Pipeline"],
  ["exercises/index.html", "Exercises"],
  ["playground.html", "Playground"],
];

/**
 * @param {string} file  Within the site.
 * @param {string} title
 * @param {string} main
 * @param {string[]} scripts  From the page's own folder.
 */
export function page(file, title, main, scripts = [`${file.includes("/") ? "../" : ""}site.js`]) {
  const reach = file.startsWith("exercises/") ? "'self'" : "'none'"; // For the compiler.
  const root = file.includes("/") ? "../" : "";
  const links = places.map(
    ([place, name]) => `<a href="${root}${place}"${place === file ? ' aria-current="page"' : ""}>${name}</a>`,
  );
  return `<!doctype html>
<html lang="en" data-root="${root}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="connect-src ${reach}; form-action 'none'; object-src 'none'">
<title>${escaped(title)} · scanline</title>
<link rel="icon" href="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath d='M7 2h2M5 6h6M3 10h10M1 14h14' stroke='%231759b8' stroke-width='3'/%3E%3C/svg%3E">
<link rel="stylesheet" href="${root}site.css">
${scripts.map((script) => `<script src="${script}" defer></script>`).join("\n")}
</head>
<body>
<nav class="top" aria-label="Site"><a class="home" href="${root}index.html">scanline</a>${links.join("")}</nav>
<main>
<noscript><p class="problem">The figures are drawn as you read, which needs JavaScript.</p></noscript>
${main}
</main>
<footer>Drawn on your own machine by scanline, a rasterizer in C++, with no GPU and no server.
A page's address holds what you have changed, so you can share it. <a href="${root}licences.txt">Licences</a></footer>
</body>
</html>
`;
}

/**
 * The script fills it. Its style says how wide its panels would like to be.
 * @param {Figure} figure
 * @param {{lesson: string, passage: number, number: number}} place
 * @param {boolean} isNumbered
 */
export function figureElement({ caption, ...figure }, place, isNumbered) {
  const count = figure.panels.length;
  const pictures = figure.panels.filter((panel) => !panel.diagram).length;
  // A finger that moves up or down scrolls the page, unless the caption asks for that very drag.
  const dragsUp = /drag (up|down)wards/i.test(caption) ? "drags-up" : "";
  const classes = [dragsUp, figure.plots, pictures === 1 ? "one-picture" : "", count === 1 ? "one-panel" : ""]
    .filter(Boolean)
    .join(" ");
  const name = isNumbered ? `<b>Figure ${place.number}.</b> ` : "";
  return `<figure id="figure-${place.number}" aria-labelledby="caption-${place.number}" class="${classes}" style="--count: ${count}" aria-busy="true" data-figure="${escaped(JSON.stringify({ ...figure, ...place }))}">
<figcaption id="caption-${place.number}">${name}${phrase(caption)}</figcaption>
</figure>`;
}

/** @param {Article} article */
function passages({ name, number, passages: all }) {
  let figures = 0;
  const each = all.map(({ text, figure }, passage) => {
    return (
      paragraphs(text) +
      (figure ? figureElement(figure, { lesson: name, passage, number: ++figures }, number !== "") : "")
    );
  });
  return each.join("\n");
}

/**
 * The last picture of its first figure, or that figure's first diagram.
 * @param {Article} lesson
 */
function cover({ name, passages: all }) {
  const passage = all.findIndex(({ figure }) => figure);
  const panels = all[passage]?.figure?.panels;
  if (!panels) throw new Error(`the lesson '${name}' has no [[section]] with a figure`);
  const panel = Math.max(
    panels.findLastIndex(({ diagram }) => !diagram),
    0,
  );
  const data = JSON.stringify({ lesson: name, passage, panel, width: panels[panel].size[0] });
  return `<canvas aria-hidden="true" aria-busy="true" data-cover="${escaped(data)}"></canvas>`;
}

/** @param {Article[]} lessons */
function contents(lessons) {
  const chapters = [...new Set(lessons.map(({ chapter }) => chapter))].map((chapter) => {
    const cards = lessons
      .filter((lesson) => lesson.chapter === chapter)
      .map(
        (lesson) =>
          `<li><a href="lessons/${lesson.name}.html">${cover(lesson)}<span><b>${lesson.number}</b> ${escaped(lesson.title)}</span></a></li>`,
      );
    return `<section><h3>${escaped(chapter)}</h3>\n<ul class="cards">\n${cards.join("\n")}\n</ul></section>`;
  });
  return `<div class="chapters">${chapters.join("\n")}</div>`;
}

/**
 * @param {Article} front
 * @param {Article[]} lessons
 */
export function frontPage(front, lessons) {
  const main = `<article class="front">
<h1>${escaped(front.title)}</h1>
<p class="lead">${phrase(front.summary)}</p>
${passages(front)}
</article>
<section class="wide">
<ul class="ways">
<li><a href="lessons/${lessons[0].name}.html"><b>Start the course</b> ${lessons.length} short lessons, from the light at one point to shadows, glass and car paint.</a></li>
<li><a href="pipeline.html"><b>Step through a frame</b> By stage, polygon, scanline and pixel, beside the C++ that draws it.</a></li>
<li><a href="exercises/index.html"><b>Write it yourself</b> Twelve exercises in the real C++, compiled and checked in the page.</a></li>
<li><a href="playground.html"><b>Bring your own</b> Draw your own model, or find the mistake in your own renderer's picture.</a></li>
</ul>
<h2 id="course">The course</h2>
${contents(lessons)}
</section>`;
  return page("index.html", front.title, main);
}

/**
 * @param {string} name
 * @param {({href: string, title: string} | undefined)[]} neighbours  The page before, and the page after.
 */
export function onward(name, ...neighbours) {
  const links = neighbours.map((other, i) => {
    const [rel, word] = i === 0 ? ["prev", "← Previous"] : ["next", "Next →"];
    return other
      ? `<a rel="${rel}" href="${other.href}"><small>${word}</small>${escaped(other.title)}</a>`
      : "<span></span>";
  });
  return `<nav class="onward" aria-label="${name}">${links.join("")}</nav>`;
}

/**
 * @param {Article[]} lessons
 * @param {number} index
 */
export function lessonPage(lessons, index) {
  const lesson = lessons[index];
  const link = (/** @type {Article | undefined} */ other) =>
    other && { href: `${other.name}.html`, title: `${other.number}. ${other.title}` };
  const main = `<article>
<p class="chapter">${escaped(lesson.chapter)} · Lesson ${lesson.number}</p>
<h1>${escaped(lesson.title)}</h1>
${passages(lesson)}
<aside class="summary"><h2>In short</h2><p>${escaped(lesson.summary)}</p></aside>
<h2>Questions</h2>
<p class="hint">The commands run here in the page. Change one and run it again.</p>
<ol class="questions">
${lesson.questions.map((question) => `<li class="question">${phrase(question)}</li>`).join("\n")}
</ol>
${onward("Lessons", link(lessons[index - 1]), link(lessons[index + 1]))}
</article>`;
  return page(`lessons/${lesson.name}.html`, lesson.title, main);
}
