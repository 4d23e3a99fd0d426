// Steps through a frame that a worker has recorded, in the views of `scanline steps`.
import { button, byId, make } from "../../../src/study/steps/page/dom.js";
import { StageView } from "../../../src/study/steps/page/stage_view.js";
import { SumsView, magnifierHint } from "../../../src/study/steps/page/sums_view.js";
import { WorkerQueue, Latest, unlessAborted } from "./worker_queue.js";
import { canvasOf, place } from "./screen.js";

/** @import { Answers, SceneSubject } from "./answers.js" */
/** @typedef {{stage?: number, title?: string, done?: number, unit?: string, count?: number}} Move */

/** The stage at which each unit's loop starts. */
const firstStages = { polygon: 1, scanline: 6, pixel: 7 };

export class Stepper {
  queue = new WorkerQueue();
  requests = new Latest();
  problem = make("p", { className: "problem", role: "alert" });
  sums = new SumsView();
  hint = make("p", { className: "hint magnifier-hint" }, magnifierHint);
  /** @type {SceneSubject | undefined} */
  subject;
  /** @type {Answers["step"] | undefined} */
  moment;
  /** @type {Move[]} Those that are not yet asked for. */
  moves = [];
  isAsking = false;
  isPlaying = false;
  unit = "scanline";

  /**
   * @param {HTMLElement} root
   * @param {(stage: number, done: number) => void} onMoved
   */
  constructor(root, onMoved) {
    this.root = root;
    this.onMoved = onMoved;
    this.progress = make("input", {
      type: "range",
      ariaLabel: "Fragments drawn",
      oninput: () => this.go({ done: this.progress.valueAsNumber }),
    });
    this.play = button("Play", () => this.setPlaying(!this.isPlaying));
    const stepBy = (/** @type {number} */ count) => () => this.go({ unit: this.unit, count });
    const steps = make(
      "span",
      { className: "steps" },
      button("←", stepBy(-1), "Back one step"),
      "step",
      button("→", stepBy(1), "Forward one step"),
    );
    const units = Object.keys(firstStages).map((unit) => {
      const step = (/** @type {number} */ count) => () => this.go({ unit: (this.unit = unit), count });
      return make(
        "span",
        {},
        button("←", step(-1), `Back one ${unit}`),
        make("span", { className: "unit" }, unit),
        button("→", step(1), `Forward one ${unit}`),
      );
    });
    this.scanning = make(
      "div",
      {},
      make("div", { className: "units" }, ...units, steps),
      make("div", { className: "scrubber" }, this.play, this.progress),
    );
    this.view = new StageView(
      JSON.parse(byId("pipeline").textContent ?? ""),
      (stage) => this.go({ stage, done: 2 ** 31 - 1 }),
      this.scanning,
    );
    this.view.scrubber.root.prepend("Stage");
    this.view.source.root.before(this.sums.root, this.hint);
    this.view.root.hidden = true;
    root.append(this.problem, this.view.root);
  }

  /**
   * @param {SceneSubject} subject
   * @param {Move} start  Half way through the colour pass, if empty.
   */
  open(subject, start = {}) {
    [this.subject, this.moment, this.moves] = [subject, undefined, []];
    this.setPlaying(false);
    this.requests.next();
    this.go(start);
  }

  /** @returns {Move} Where it is, in a form that holds when the scene has other stages. */
  place() {
    return this.moment ? { title: this.moment.titles[this.moment.stage], done: this.moment.done } : {};
  }

  /** @param {Move} move  Steps all count; of places to go to, only the last. */
  async go(move) {
    if (move.unit && this.moves.length > 8) return;
    this.moves = move.unit ? [...this.moves, move] : [move];
    if (this.isAsking) return;
    this.root.ariaBusy = String((this.isAsking = true));
    for (let next; (next = this.moves.shift());) {
      await this.ask(next).catch(unlessAborted((message) => this.showProblem(message)));
    }
    this.root.ariaBusy = String((this.isAsking = false));
  }

  /** @param {Move} move */
  async ask(move) {
    const from = this.moment && { stage: this.moment.stage, done: this.moment.done };
    const moment = await this.queue.ask("step", { ...this.subject, ...from, ...move }, this.requests.next());
    const hasMoved = moment.done !== from?.done || moment.stage !== from.stage;
    this.show((this.moment = moment), move.unit);
    this.onMoved(moment.stage, moment.done);
    if (this.isPlaying && move.unit) this.setPlaying(hasMoved);
  }

  /** @param {boolean} isPlaying  By the unit that was last stepped by. */
  setPlaying(isPlaying) {
    this.isPlaying = isPlaying;
    this.play.textContent = isPlaying ? "Pause" : "Play";
    clearTimeout(this.timer);
    if (isPlaying) this.timer = setTimeout(() => this.go({ unit: this.unit, count: 1 }), 90);
  }

  /** @param {string} message */
  showProblem(message) {
    this.problem.textContent = message;
    this.view.root.hidden = true;
  }

  /**
   * @param {Answers["step"]} moment
   * @param {string} [unit]  By which it was reached.
   */
  show(moment, unit = "pixel") {
    const { titles, stage, pictures, pixel, sums, magnified } = moment;
    this.problem.textContent = "";
    this.view.root.hidden = false;
    this.view.show(titles, stage, moment);
    const screens = pictures.map(({ name, picture }) => {
      const screen = make("div", { className: "screen" }, canvasOf(picture, name || titles[stage]));
      if (pixel)
        screen.append(
          place(make("div", { className: "point" }), [
            (pixel[0] + 0.5) / picture.width,
            (pixel[1] + 0.5) / picture.height,
          ]),
        );
      return make("div", { className: name ? "buffer" : "" }, screen, name);
    });
    if (magnified)
      screens.unshift(make("div", { className: "magnified" }, canvasOf(magnified, "The polygon, magnified")));
    this.view.pictures.replaceChildren(...screens);
    this.view.root.classList.toggle("scanning", Boolean(sums));
    this.view.root.classList.toggle("has-steps", moment.total > 0 && pictures.length === 1);
    this.scanning.hidden = !moment.scans;
    Object.assign(this.progress, {
      max: String(moment.total),
      value: String(moment.done),
      disabled: moment.total === 0,
    });
    if (pixel) {
      const first = firstStages[/** @type {keyof firstStages} */ (unit)];
      this.view.source.markStages(first, 8, `The marked lines, stages ${first} to 8, run for each ${unit}.`);
    }
    this.sums.root.hidden = this.hint.hidden = !sums;
    if (sums) this.sums.show(sums);
  }
}
