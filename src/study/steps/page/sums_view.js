import { make } from "./dom.js";

/**
 * As study/steps/scan_sums.cpp writes them.
 * @typedef {{subject: string, scanline: string, edges: {cells: string[], side: string}[], left: string, right: string,
 *            along: string}} Sums
 */

export const magnifierHint =
  "Dots are pixel centres. A pixel is drawn if its centre is inside, and a hatched one failed its test. " +
  "In Phong shading each arrow is one pixel's normal, leaning left or right as that does.";

/** The sums down a polygon's two edges and along its span, and its edge table. */
export class SumsView {
  scanline = make("strong", { id: "scanline" });
  subject = make("span", { id: "subject" });
  blocks = {
    left: make("pre", { id: "left", className: "left" }),
    right: make("pre", { id: "right", className: "right" }),
    along: make("pre", { id: "along" }),
  };
  edges = make("tbody", { id: "edges" });

  constructor() {
    const columns = ["Edge", "First row", "Last row", "First x", "dx/dy"].map((name) => make("th", {}, name));
    const caption = make("caption", {}, "The edge table. The active edges are coloured.");
    this.table = make("table", {}, caption, make("thead", {}, make("tr", {}, ...columns)), this.edges);
    const heading = make("p", {}, this.scanline, " · ", this.subject);
    this.root = make("div", { className: "sums-view" }, heading, ...Object.values(this.blocks), this.table);
  }

  /** @param {Sums} sums */
  show(sums) {
    this.subject.textContent = sums.subject;
    this.scanline.textContent = sums.scanline;
    for (const side of /** @type {const} */ (["left", "right", "along"]))
      Object.assign(this.blocks[side], { textContent: sums[side], hidden: sums[side] === "" });
    const rows = sums.edges.map(({ cells, side }) =>
      make("tr", { className: side }, ...cells.map((text) => make("td", {}, text))),
    );
    this.edges.replaceChildren(...rows);
    this.table.hidden = rows.length === 0;
  }
}
