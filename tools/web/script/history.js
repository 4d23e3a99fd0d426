// Every version of what the reader has typed, kept in the browser. Each has a key of its own, so two tabs that show one
// page never write over each other.
import { make } from "../../../src/study/steps/page/dom.js";
import { store, stored, storedKeys } from "./storage.js";

/** @import { State } from "./answers.js" */
/** @typedef {{key: string, time: number, note: string, isTyped: boolean, isOwn: boolean, value: State}} Version */

/** Typed versions are counted apart, so that no number of examples and drops can push one out. */
const most = { typed: 50, other: 20 };
const longestMilliseconds = 5 * 60_000;

const textOf = (/** @type {State} */ value) => Object.values(value).join("\n");
export const areEqual = (/** @type {State} */ a, /** @type {State} */ b) =>
  Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]);

/**
 * How many characters an edit took away, and the line in which it was made.
 * @param {string} before
 * @param {string} after
 */
function editBetween(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) ++start;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) ++end;
  const line = after
    .slice(after.lastIndexOf("\n", start) + 1)
    .trim()
    .split("\n")[0];
  return { removed: before.length - start - end, line: line.slice(0, 40) };
}

/**
 * @param {string} name
 * @returns {Version[]} The newest first.
 */
export function versionsOf(name) {
  const all = storedKeys(`history:${name}:`).map((key) => ({ ...stored("localStorage", key), key }));
  return all.filter(({ value }) => value).sort((a, b) => b.time - a.time);
}

export class History {
  /** @type {{key: string, started: number, firstLength: number} | undefined} The version that typing goes into. */
  open;
  /** False while the page shows what came in a link. */
  isOwn = true;
  menu = make("select", {
    className: "history",
    ariaLabel: "History",
    title: "Earlier versions, kept in this browser",
  });
  problem = make("p", { className: "problem", role: "alert" });

  /**
   * @param {string} name
   * @param {(value: State) => void} restore
   */
  constructor(name, restore) {
    this.name = name;
    this.menu.onchange = () => {
      const chosen = stored("localStorage", this.menu.value);
      if (chosen) restore(chosen.value);
      this.list();
    };
    // On a closed menu, an arrow key would restore the first version before any other could be reached.
    this.menu.onkeydown = (event) => {
      if (!event.key.startsWith("Arrow") || !this.menu.showPicker) return;
      event.preventDefault();
      this.menu.showPicker();
    };
    addEventListener("storage", () => this.list());
    this.list();
  }

  versions = () => versionsOf(this.name);

  /**
   * After each key. An edit starts a new version if it takes much away, or if it is the first to take anything from a
   * long run of typing.
   * @param {State} before
   * @param {State} value
   */
  typed(before, value) {
    const { removed, line } = editBetween(textOf(before), textOf(value));
    const grown = textOf(before).length - (this.open?.firstLength ?? 0);
    const isOld = Date.now() - (this.open?.started ?? 0) > longestMilliseconds;
    // The page may have gone to another text since, which must not be written over this one.
    if (!areEqual(stored("localStorage", this.open?.key ?? "")?.value ?? {}, before)) this.open = undefined;
    if (!this.open || isOld || removed > 30 || (removed > 0 && grown > 100))
      this.open = { key: this.newKey(), started: Date.now(), firstLength: textOf(value).length };
    this.write(this.open.key, { value, isTyped: true, note: line ? `typed ${line}` : "typed" });
  }

  /**
   * Makes this the newest version, which later typing leaves alone.
   * @param {State} value
   * @param {string} [note]  If it has been kept before, its old note is the default.
   */
  keep(value, note) {
    const same = this.versions().find((version) => version.isOwn === this.isOwn && areEqual(version.value, value));
    this.open = undefined;
    const fields = { value, isTyped: same?.isTyped ?? false, note: note ?? same?.note ?? "as it was left" };
    this.write(same?.key ?? this.newKey(), fields);
  }

  newKey = () => `history:${this.name}:${Date.now()}-${Math.random().toString(36).slice(2)}`;

  /**
   * @param {string} key
   * @param {Pick<Version, "value" | "isTyped" | "note">} fields
   */
  write(key, fields) {
    const time = Math.max(Date.now(), (this.versions()[0]?.time ?? 0) + 1);
    const isKept = store("localStorage", key, { ...fields, time, isOwn: this.isOwn });
    this.problem.textContent = isKept ? "" : "This browser will not keep what you type. Save it before you leave.";
    const all = this.versions();
    const newestOwn = all.find(({ isOwn }) => isOwn);
    const ownTyped = all.filter(({ isTyped, isOwn }) => isTyped && isOwn);
    const others = all.filter((version) => !ownTyped.includes(version) && version !== newestOwn);
    const oldest = [...ownTyped.slice(most.typed), ...others.slice(most.other)];
    for (const old of oldest) store("localStorage", old.key, undefined);
    this.list(all.filter((version) => !oldest.includes(version)));
  }

  list(all = this.versions()) {
    const distinct = all.filter(({ value }, i) => all.findIndex((other) => areEqual(other.value, value)) === i);
    const options = distinct.map(({ key, time, note, isOwn }) => {
      const isToday = new Date(time).toDateString() === new Date().toDateString();
      const when = new Date(time).toLocaleString([], { timeStyle: "medium", dateStyle: isToday ? undefined : "short" });
      return make("option", { value: key }, `${when} · ${isOwn ? "" : "from a link · "}${note}`);
    });
    this.menu.replaceChildren(make("option", { value: "", selected: true, hidden: true }, "History"), ...options);
    this.menu.disabled = options.length === 0;
  }
}
