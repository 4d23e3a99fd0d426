import { make } from "../../../src/study/steps/page/dom.js";
import { Latest, askOnce, siteRoot, unlessAborted } from "./worker_queue.js";
import { isDepth } from "./scene_files.js";
import { stillPanel } from "./screen.js";

/** @import { Answers, NamedFile, SceneSubject } from "./answers.js" */

/**
 * @param {Answers["diagnose"]} diagnosis
 * @param {boolean} isBrief
 */
function report({ json, sheet: { title, text, rows } }, isBrief) {
  /** @type {{matches: boolean, mistakes: {name: string, lesson: string}[]}} */
  const { matches, mistakes } = JSON.parse(json);
  const lessons = mistakes.map(({ name, lesson }) =>
    make(
      "li",
      {},
      make("a", { href: `${siteRoot}lessons/${lesson}.html`, target: "_blank" }, `The lesson for ${name}`),
    ),
  );
  const pictures = rows.map((row) => {
    const panels = row.map((panel) =>
      make("div", {}, ...stillPanel(panel, panel.label), make("p", { className: "label" }, panel.label)),
    );
    return make("div", { className: "diagnosed" }, ...panels);
  });
  return [
    make("h3", { className: matches ? "right" : "" }, isBrief ? title.replace(/^\S+/, "Your picture") : title),
    make("p", {}, isBrief ? text.replace("The box is around pixel", "Take pixel") : text),
    make("ul", {}, ...lessons),
    make("details", { open: !isBrief }, make("summary", {}, "The pictures that it compared"), ...pictures),
  ];
}

/** What `scanline diagnose` says of the reader's picture. */
export class Diagnosis {
  requests = new Latest();

  /**
   * @param {HTMLElement} root
   * @param {boolean} isBrief  Whether its pictures are folded away, since the page has its own.
   */
  constructor(root, isBrief = false) {
    this.root = root;
    this.isBrief = isBrief;
  }

  clear() {
    this.requests.next();
    this.root.replaceChildren();
  }

  /**
   * @param {SceneSubject} subject
   * @param {NamedFile[]} sceneFiles
   * @param {NamedFile[]} submitted  A picture, a depth buffer, or both.
   */
  start(subject, sceneFiles, submitted) {
    const signal = this.requests.next();
    const apart = submitted
      .toSorted((a, b) => Number(isDepth(a)) - Number(isDepth(b)))
      .map((file) => ({ ...file, name: `/submitted/${file.name}` }));
    const complain = (/** @type {string} */ message) =>
      this.root.replaceChildren(make("p", { className: "problem" }, message.replaceAll("/submitted/", "")));
    if (submitted.length > 2) return complain("There can be one picture and one depth buffer at a time.");
    const name = this.isBrief ? "your picture" : submitted.map((file) => file.name).join(" with ");
    this.root.replaceChildren(make("p", { className: "hint" }, `Trying each known mistake on ${name}…`));
    const request = { ...subject, options: { picture: apart[0].name, depth: apart[1]?.name } };
    askOnce([...sceneFiles, ...apart], "diagnose", request, signal).then(
      (diagnosis) => this.root.replaceChildren(...report(diagnosis, this.isBrief)),
      unlessAborted(complain),
    );
  }
}
