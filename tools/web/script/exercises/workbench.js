import { button, byId, make } from "../../../../src/study/steps/page/dom.js";
import { addressWith, readAddress, writeAddress } from "../address.js";
import { History, areEqual, versionsOf } from "../history.js";
import { copyField, showDialog } from "../sharing.js";
import { store, stored } from "../storage.js";
import { CodeEditor } from "./code_editor.js";

/** @import { Remark, Texts } from "./types.js" */

/**
 * The reader's own code for a page, as they last had it.
 * @param {string} page
 */
export const ownVersion = (page) => versionsOf(page).find(({ isOwn }) => isOwn);

/** A page's editors, and the keeping of their code. Code from a link is shown in place of the reader's, and kept apart. */
export class Workbench {
  /** @type {Record<string, CodeEditor>} */
  editors = {};
  banner = byId("from-link");

  /**
   * @param {string} page
   * @param {Texts} first  What each editor starts with, by its name.
   * @param {{onChange: () => void, onRun: () => void}} listeners
   */
  constructor(page, first, { onChange, onRun }) {
    this.page = page;
    this.first = first;
    this.onChange = onChange;
    this.history = new History(page, (code) => this.replace(code));
    const linked = readAddress("code.");
    this.history.isOwn = !Object.keys(first).some((name) => name in linked);
    const start = { ...first, ...(this.history.isOwn ? ownVersion(page)?.value : linked) };
    const saved = this.history.isOwn ? stored("localStorage", `undo:${page}`) : undefined;
    for (const name of Object.keys(first)) {
      this.editors[name] = new CodeEditor(
        { name, text: start[name], saved: saved?.editors[name] },
        { onEdit: this.onEdit, onRun },
      );
    }
    /** @type {string[]} The editors that the last change was in. The buttons undo and redo there. */
    this.lastChanged = saved?.lastChanged ?? [];
    addEventListener("storage", ({ key }) => key?.includes(`history:${page}:`) && this.followOtherTab());
    addEventListener("pageshow", ({ persisted }) => persisted && this.followOtherTab());
    this.lastKept = this.code();
    this.startButtons();
  }

  startButtons() {
    byId("keeping").prepend(
      button("Undo", () => this.step("undo")),
      button("Redo", () => this.step("redo")),
      this.history.menu,
      button("Share", () => this.share()),
    );
    byId("keeping").after(this.history.problem);
    const takeOver = (/** @type {Texts | undefined} */ code, /** @type {string | undefined} */ note) => {
      this.history.keep(this.code());
      this.history.isOwn = this.banner.hidden = true;
      writeAddress("code.", {});
      this.show({ ...this.first, ...code }, note);
    };
    this.banner.append(
      button("Back to my own", () => takeOver(ownVersion(this.page)?.value, undefined)),
      button("Make it my own", () => takeOver(this.code(), "taken from a link")),
    );
    this.banner.hidden = this.history.isOwn;
  }

  code = () => Object.fromEntries(Object.entries(this.editors).map(([name, { text }]) => [name, text]));

  /** @param {"undo" | "redo"} way */
  step(way) {
    const names = this.lastChanged;
    for (const name of names) this.editors[name]?.[way]();
    this.lastChanged = names;
  }

  /** Or the next key here would put this tab's older code in front again. */
  followOtherTab() {
    const newest = ownVersion(this.page)?.value;
    if (!this.history.isOwn || !newest || areEqual(newest, this.code())) return;
    for (const [name, editor] of Object.entries(this.editors)) editor.text = newest[name] ?? this.first[name];
    this.changed();
  }

  onEdit = () => {
    this.history.typed(this.lastKept, this.code());
    this.changed();
  };

  /**
   * @param {Texts} code
   * @param {string} [note]
   */
  replace(code, note) {
    this.history.keep(this.code());
    this.show(code, note);
  }

  /**
   * @param {Texts} code
   * @param {string} [note]
   */
  show(code, note) {
    for (const [name, editor] of Object.entries(this.editors)) editor.text = code[name] ?? this.first[name];
    this.history.keep(this.code(), note);
    this.showRemarks([]);
    this.changed();
  }

  changed() {
    const names = Object.keys(this.editors).filter((name) => this.editors[name].text !== this.lastKept[name]);
    if (names.length > 0) this.lastChanged = names;
    this.lastKept = this.code();
    const states = Object.entries(this.editors).map(([name, editor]) => [name, editor.save()]);
    const undo = { editors: Object.fromEntries(states), lastChanged: this.lastChanged };
    if (this.history.isOwn) store("localStorage", `undo:${this.page}`, undo);
    else writeAddress("code.", this.code());
    this.onChange();
  }

  share() {
    const code = Object.entries(this.code()).map(([name, text]) => [`code.${name}`, text]);
    const hint = "The link holds the code on this page. Whoever opens it keeps their own code too.";
    const link = addressWith({ ...readAddress(""), ...Object.fromEntries(code) });
    showDialog("Share this code", make("p", { className: "hint" }, hint), copyField("A link to it", link));
  }

  /**
   * Puts each under its line, and lists them all.
   * @param {Remark[]} remarks
   * @param {(file: string) => Node | string} placeElsewhere  For code that is not on this page.
   */
  showRemarks(remarks, placeElsewhere = (file) => file) {
    for (const [name, editor] of Object.entries(this.editors)) editor.show(remarks.filter(({ file }) => file === name));
    const items = remarks.map((remark) => {
      const { file, line, message, isError } = remark;
      const editor = this.editors[file];
      const place = editor
        ? [button(`${file}, line ${editor.lineAt(line).number}`, () => editor.goTo(remark))]
        : [placeElsewhere(file), file && `, line ${line}:`];
      return make("li", { className: isError ? "problem" : "" }, ...place, " ", message);
    });
    byId("remarks").replaceChildren(...items);
  }
}

/**
 * @param {string} id  Of a <details> with a <pre>, which is hidden while that is empty.
 * @param {string} text
 */
export function showPrinted(id, text) {
  byId(id).hidden = text.trim() === "";
  byId(id).querySelector("pre")?.replaceChildren(text);
}
