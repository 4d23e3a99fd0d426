import { make } from "../../../src/study/steps/page/dom.js";
import { paint, place } from "./screen.js";

/** @import { DrawnPanel, Figure } from "./answers.js" */

const plotsShow = {
  "": "",
  mach: "Plots along one row of this picture: its intensity with the eye's response, its slope, and its Mach bands",
  lobes: "A plot of how much light this material reflects in each direction",
};

/** One picture or diagram of a figure, with all that stands under it. */
export class Panel {
  canvases = {
    picture: make("canvas"),
    inset: make("canvas", { className: "inset", ariaHidden: "true" }),
    strip: make("canvas", { className: "strip", ariaHidden: "true" }),
    plots: make("canvas", { className: "plots", role: "img" }),
  };
  marks = {
    window: make("div", { className: "window" }),
    line: make("div", { className: "line" }),
    point: make("div", { className: "point" }),
  };
  error = make("p", { className: "problem", hidden: true });
  note = make("p", { className: "note" });
  controls = make("div");
  /** The request whose answer is shown, and whether that is finished. */
  shown = { request: "", isFinished: false };

  /**
   * @param {Figure} figure
   * @param {number} index
   */
  constructor(figure, index) {
    const { label, size, diagram, description } = figure.panels[index];
    const widest = Math.max(...figure.panels.map((panel) => panel.size[0]));
    this.size = size;
    this.screen = make("div", {
      className: "screen",
      role: "img",
    });
    Object.assign(this.screen.style, { aspectRatio: size.join("/"), width: `${(100 * size[0]) / widest}%` });
    this.screen.append(this.canvases.picture, this.error);
    if (figure.inset) this.screen.append(this.marks.window);
    if (figure.plots === "mach") this.screen.append(this.marks.line);
    if (figure.drags.includes("point") && !diagram) this.screen.append(this.marks.point);

    // What follows a colon is a verdict on the lesson's own view, and is withdrawn when the reader changes that.
    const [name, ...verdict] = label.split(": ");
    this.describe(description, label);
    this.canvases.plots.ariaLabel = plotsShow[figure.plots];
    this.label = make(
      "p",
      { className: "label" },
      name,
      make("span", { className: "verdict" }, ["", ...verdict].join(": ")),
    );
    const { inset, strip, plots } = this.canvases;
    const parts = [
      this.screen,
      figure.inset && inset,
      this.label,
      this.controls,
      figure.plots === "mach" && strip,
      figure.plots && plots,
      this.note,
    ];
    this.root = make(
      "div",
      { className: diagram ? "panel diagram" : "panel" },
      ...parts.filter((part) => part instanceof Node),
    );
  }

  /**
   * For a screen reader.
   * @param {string} description
   * @param {string} label
   */
  describe(description, label) {
    this.screen.ariaLabel = label ? `${label}. ${description}` : description;
  }

  /** The screen's pixels for each of the lesson's. */
  scale = () => (this.screen.clientWidth * devicePixelRatio) / this.size[0];

  /** @param {DrawnPanel} drawn */
  show(drawn) {
    for (const part of /** @type {const} */ (["picture", "inset", "strip", "plots"])) {
      const picture = drawn[part];
      if (picture) paint(this.canvases[part], picture);
    }
    if (drawn.description) this.describe(drawn.description, this.label.innerText);
    if (drawn.window) place(this.marks.window, drawn.window);
    this.shown = { request: "", isFinished: false };
    this.error.hidden = !drawn.error;
    if (drawn.error) this.error.textContent = drawn.error.replace(/^the diagram '[^']*': /, "");
    this.note.classList.toggle("outdated", drawn.note === null);
    if (typeof drawn.note === "string" && drawn.note !== this.note.textContent) this.note.textContent = drawn.note;
  }
}
