import { Scrubber, button, make } from "./dom.js";
import { SourceView } from "./source_view.js";

/** A stage's picture and words, beside the pipeline's source. */
export class StageView {
  list = make("ol", { className: "stage-list" });
  title = make("h3", { id: "title" });
  pictures = make("div", { className: "stage-pictures" });
  text = make("p", { className: "stage-text" });
  counts = make("p", { className: "stage-counts" });

  /**
   * @param {string} pipeline  Its source.
   * @param {(index: number) => void} choose
   * @param {Node[]} controls  Beyond those that choose the stage.
   */
  constructor(pipeline, choose, ...controls) {
    this.source = new SourceView(pipeline);
    this.scrubber = new Scrubber("stage", "stage", choose);
    const stage = make("div", {}, this.title, this.pictures, this.scrubber.root, ...controls, this.text, this.counts);
    this.root = make("section", { className: "stage-view" }, this.list, stage, this.source.root);
  }

  /**
   * @param {string[]} titles
   * @param {number} index
   * @param {{text: string, counts: string, lights_corners: boolean}} words
   */
  show(titles, index, { text, counts, lights_corners }) {
    if (this.list.textContent !== titles.join("")) {
      this.list.replaceChildren(
        ...titles.map((title, i) =>
          make(
            "li",
            {},
            button(title, () => this.scrubber.choose(i)),
          ),
        ),
      );
    }
    this.list.querySelectorAll("button").forEach((item, i) => (item.ariaPressed = String(i === index)));
    this.list.scrollLeft =
      /** @type {HTMLElement} */ (this.list.children[index]).offsetLeft - this.list.clientWidth / 3;
    this.scrubber.show(index, titles.length);
    this.title.textContent = titles[index];
    this.text.textContent = text;
    this.counts.textContent = counts;
    this.source.markTitle(titles[index], lights_corners);
  }
}
