import { button, clamp, make } from "../../../src/study/steps/page/dom.js";
import { readAddress, writeAddress } from "./address.js";
import { makeControl } from "./controls.js";
import { explainPixel } from "./explanation.js";
import { DragChooser, listenForGestures, turn, typed } from "./gestures.js";
import { queues } from "./worker_queue.js";
import { Panel } from "./panel.js";
import { Redrawer } from "./redrawer.js";
import { place } from "./screen.js";

/** @import { Figure, FigureControl, State } from "./answers.js" */
/** @typedef {{draft: number, panels: {state: State}[]}} FigureRequest */

/** A control's key in the figure's state. One that is under a panel names it. */
const stateKey = (/** @type {FigureControl} */ { key, shared, panels }) => (shared ? key : `${key}@${panels[0] + 1}`);

/** A lesson's figure: its panels, its controls, and what the reader has done to them. */
export class LiveFigure {
  /** @param {HTMLElement} root  The <figure> that the site's builder wrote. */
  constructor(root) {
    this.root = root;
    /** @type {Figure & {lesson: string, passage: number, number: number}} */
    this.figure = JSON.parse(root.dataset.figure ?? "");
    const { panels, controls, drags, drag, number } = this.figure;
    const keys = [...controls.map(stateKey), ...drags.map((what) => `turn-${what}`)];
    /** @type {State} */
    this.state = Object.fromEntries(Object.entries(readAddress(`${number}.`)).filter(([key]) => keys.includes(key)));
    this.panels = panels.map((_, index) => new Panel(this.figure, index));
    this.widgets = controls.map((control) => makeControl(control, (value) => this.set(control, value)));
    this.chooser = new DragChooser(drags, drag);
    this.reset = button("Reset", () => this.change({}));
    this.redrawer = new Redrawer(root, this.draw, (error) => this.panels.forEach((panel) => panel.show({ error })));
    this.layOut();
    this.showState();
    this.drawWhenSeen();
  }

  layOut() {
    const { controls, legend, panels } = this.figure;
    const shared = make("div", { className: "controls" });
    controls.forEach((control, i) => {
      const isDragged = control.key === "point" && this.figure.drags.includes("point");
      if (!isDragged) (control.shared ? shared : this.panels[control.panels[0]].controls).append(this.widgets[i].root);
    });
    const swatches = legend.map(({ name, color }) => {
      const swatch = make("i");
      swatch.style.background = color;
      return make("li", {}, swatch, name);
    });
    const toolbar = make(
      "div",
      { className: "toolbar" },
      shared,
      make("div", { className: "handling" }, this.chooser.root, this.reset),
    );
    toolbar.hidden = controls.length + this.figure.drags.length === 0;
    const row = make("div", { className: "panels" }, ...this.panels.map((panel) => panel.root));
    this.root.prepend(
      make(
        "div",
        { className: "plate" },
        row,
        make("ul", { className: "legend", hidden: legend.length === 0 }, ...swatches),
        toolbar,
      ),
    );
    this.panels.forEach((panel, index) => {
      if (panels[index].diagram) return this.listenOnDiagram(index);
      panel.screen.title = "Drag to move. Click a pixel to see how it got its colour.";
      listenForGestures(panel.screen, this.drag, (at) => this.explain(index, at));
    });
  }

  /**
   * @param {number} index
   * @param {number[]} at
   */
  explain(index, at) {
    explainPixel(this.subject(index), at);
  }

  /** @param {number} index */
  listenOnDiagram(index) {
    const control = this.figure.controls.find(
      ({ key, panels }) => (key === "angle" || key === "point") && panels.includes(index),
    );
    if (!control) return;
    const drag = (/** @type {number[]} */ by) => {
      const now = this.numbersOf(control);
      const moved =
        control.key === "angle"
          ? [clamp(now[0] + 80 * (by[0] - by[1]), 0, 88)]
          : now.map((share, i) => clamp(share + by[i] / 2));
      this.set(control, typed(moved));
    };
    listenForGestures(this.panels[index].screen, drag, () => {});
  }

  drawWhenSeen() {
    let isNear = false;
    let drawnWidth = 0;
    const first = this.panels[0].root;
    const drawIfDue = () => {
      if (!isNear || drawnWidth === first.clientWidth) return;
      drawnWidth = first.clientWidth;
      this.redrawer.changed();
    };
    const onIntersection = (/** @type {IntersectionObserverEntry[]} */ entries) => {
      isNear = entries[entries.length - 1].isIntersecting;
      drawIfDue();
    };
    new IntersectionObserver(onIntersection, { rootMargin: "400px" }).observe(this.root);
    new ResizeObserver(drawIfDue).observe(first);
  }

  valueOf = (/** @type {FigureControl} */ control) => this.state[stateKey(control)] ?? control.value;
  numbersOf = (/** @type {FigureControl} */ control) => this.valueOf(control).split(",").map(Number);

  /**
   * @param {FigureControl} control
   * @param {string} value
   */
  set(control, value) {
    this.change({ ...this.state, [stateKey(control)]: value });
  }

  /**
   * @param {number[]} by
   * @param {number[]} [at]
   * @param {string} what
   */
  drag = (by, at, what = this.chooser.chosen) => {
    const state = { ...this.state };
    const isMark = what === "point" || what === "line";
    if (!isMark) turn(state, what, by);
    for (const control of this.figure.controls.filter(({ key }) => isMark && key === what)) {
      const now = this.numbersOf(control);
      const [x, y] = at ?? [clamp(now[0] + by[0]), clamp(now[now.length - 1] + by[1])];
      state[stateKey(control)] = typed(what === "line" ? [y] : [x, y]);
    }
    this.change(state);
  };

  /** @param {State} state */
  change(state) {
    this.state = state;
    writeAddress(`${this.figure.number}.`, state);
    this.showState();
    this.redrawer.changed();
  }

  showState() {
    const keys = Object.keys(this.state);
    this.root.classList.toggle("changed", keys.length > 0);
    this.reset.disabled = keys.length === 0;
    // A label that gives a setting's value is no longer true once that has changed.
    const changed = this.figure.controls.filter((control) => stateKey(control) in this.state);
    this.panels.forEach(({ label }, i) => {
      const givesValue = (/** @type {FigureControl} */ { panels, value }) =>
        panels.includes(i) && label.textContent?.endsWith(`= ${value}`);
      label.classList.toggle("withdrawn", changed.some(givesValue));
    });
    this.figure.controls.forEach((control, i) => {
      this.widgets[i].show(this.valueOf(control));
      for (const { marks } of this.panels) {
        if (control.key === "line") place(marks.line, [0, ...this.numbersOf(control)]);
        if (control.key === "point") place(marks.point, this.numbersOf(control));
      }
    });
  }

  /** @param {number} panel */
  subject(panel) {
    const { lesson, passage, controls, panels } = this.figure;
    const state = Object.fromEntries(
      Object.entries(this.state).filter(([key]) => key.startsWith("turn-") && panels[panel].turns),
    );
    for (const control of controls) {
      const isDue = stateKey(control) in this.state || control.key === "line";
      if (isDue && control.panels.includes(panel)) state[control.key] = this.valueOf(control);
    }
    return { lesson, passage, panel, state, scale: this.panels[panel].scale() };
  }

  /**
   * Only the panels that have changed, unless they share the scales of their plots.
   * @param {number} draft
   * @param {AbortSignal} signal
   */
  draw = async (draft, signal) => {
    const { lesson, passage, plots } = this.figure;
    const all = this.panels.map((panel, index) => ({ panel, subject: this.subject(index) }));
    const changed = all.filter(
      ({ panel: { shown }, subject }) => shown.request !== JSON.stringify(subject) || !(draft || shown.isFinished),
    );
    const groups = changed.length > 0 && plots === "mach" ? [all] : draft ? [changed] : changed.map((one) => [one]);
    const { clientWidth, clientHeight } = this.panels[0].canvases.plots;
    let pixelMilliseconds = 0;
    for (const group of groups) {
      const request = {
        lesson,
        passage,
        draft,
        ratio: devicePixelRatio,
        plots: [clientWidth, clientHeight],
        panels: group.map(({ subject }) => subject),
      };
      const answer = await this.ask(request, signal);
      group.forEach(({ panel, subject }, i) => {
        panel.show(answer.panels[i]);
        panel.shown = { request: JSON.stringify(subject), isFinished: !draft };
      });
      pixelMilliseconds += answer.pixel_ms;
    }
    return pixelMilliseconds;
  };

  /**
   * @param {FigureRequest} request
   * @param {AbortSignal} signal
   */
  ask(request, signal) {
    return (request.draft ? queues.quick : queues.thorough).ask("figure", request, signal);
  }
}
