import { button, byId, make } from "../../../src/study/steps/page/dom.js";
import { isModel, isPicture, isScene } from "./scene_files.js";

/** @import { NamedFile } from "./answers.js" */

/** The playground's list of the reader's files. */
export class DroppedFiles {
  /** @type {NamedFile[]} The newest last. */
  all = [];

  /**
   * @param {(file: NamedFile) => void} open
   * @param {(file: NamedFile) => void} diagnose
   */
  constructor(open, diagnose) {
    this.open = open;
    this.diagnose = diagnose;
  }

  /**
   * @param {NamedFile[]} added
   * @param {number} leftOut  How many of their folders' files were of no use.
   */
  add(added, leftOut) {
    const names = new Set(added.map(({ name }) => name));
    this.all = [...this.all.filter(({ name }) => !names.has(name)), ...added];
    const items = this.all.toReversed().map((file) => make("li", {}, this.entryFor(file)));
    if (leftOut > 0) items.unshift(make("li", { className: "hint" }, `Files of other kinds left out: ${leftOut}`));
    byId("files").replaceChildren(...items);
    byId("file-names").replaceChildren(...this.all.map(({ name }) => make("option", { value: name })));
  }

  /** @param {NamedFile} file */
  entryFor(file) {
    const named = (/** @type {() => void} */ action, /** @type {string} */ title) =>
      Object.assign(button(file.name, action), { title });
    if (isScene(file) || isModel(file)) return named(() => this.open(file), "Open it");
    return isPicture(file) ? named(() => this.diagnose(file), "Check it against the scene") : file.name;
  }
}
