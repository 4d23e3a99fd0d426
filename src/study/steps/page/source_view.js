import { make } from "./dom.js";

/**
 * A function of the file, from its comment to its closing brace, with its lines' numbers.
 * @param {string[]} lines
 * @param {string} name
 */
function functionIn(lines, name) {
  let first = lines.findIndex((line) => line.startsWith(`void ${name}(`));
  while (lines[first - 1] !== "") --first;
  return lines.slice(first, lines.indexOf("}", first) + 1).map((text, i) => ({ text, number: first + i + 1 }));
}

/** @param {{text: string, number: number}} line */
function listed({ text, number }) {
  const [code, ...comment] = text.split("//");
  const item = make(
    "li",
    { value: number, className: code === "" ? "comment" : "" },
    code.trim(),
    " ",
    make("i", {}, ["", ...comment].join("//")),
  );
  item.style.setProperty("--indent", String(text.search(/\S|$/) / 2));
  return item;
}

/** The pipeline's two functions, in which comments number the stages. */
export class SourceView {
  note = make("p", { className: "hint" });

  /** @param {string} source  pipeline.h */
  constructor(source) {
    this.lines = ["draw", "fill"].flatMap((name) => functionIn(source.split(/\r?\n/), name).map(listed));
    this.list = make("ol", { tabIndex: 0, ariaLabel: "The pipeline's source" }, ...this.lines);
    this.root = make(
      "div",
      { className: "source-view" },
      make("h4", {}, "src/pipeline/pipeline.h"),
      this.list,
      this.note,
    );
  }

  /**
   * @param {RegExp} pattern
   * @param {string} note
   */
  mark(pattern, note) {
    for (const line of this.lines) line.classList.toggle("running", pattern.test(line.textContent ?? ""));
    this.note.textContent = note;
    const last = this.lines.findLast((line) => line.classList.contains("running"));
    if (last) this.list.scrollTop = last.offsetTop + 4 * last.offsetHeight - this.list.clientHeight;
  }

  /**
   * @param {number} first
   * @param {number} last
   * @param {string} note
   */
  markStages(first, last, note) {
    this.mark(new RegExp(`// [${first}-${last}]\\. `), note);
  }

  /**
   * @param {string} title  Of a stage's picture.
   * @param {boolean} lightsCorners  As flat and Gouraud shading do.
   */
  markTitle(title, lightsCorners) {
    const number = parseInt(title);
    if (number) return this.markStages(number, number, "The marked line is this stage.");
    if (title.endsWith(" are lit"))
      return this.mark(/Light the corners/, "The marked line asks the program for each corner's values.");
    if (lightsCorners && title.endsWith("light"))
      return this.mark(/Light the corners/, "The light is worked out in the marked line, and only interpolated later.");
    if (/light$|pixel's normal|shadow test/.test(title))
      return this.mark(/program\.pixel/, "This is worked out by the program, in the marked line.");
    this.mark(/$^/, "No line is marked: this picture is not of any one of the eight stages.");
  }
}
