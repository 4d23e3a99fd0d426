// Shows what the engine recorded. All text goes in through textContent, so a name in the scene stays a name.
"use strict";

/**
 * @typedef {{depth: number, value: number[]}} Values
 * @typedef {Values & {x: number, y: number}} Corner
 * @typedef {Values & {top: number, bottom: number, x: number, fraction: number, weight: number}} End
 * @typedef {{top: number, bottom: number, first: number, end: number, x: number, slope: number}} Edge
 * @typedef {{x: number, weight: number, depth: number, color: number[]}} Pixel
 * @typedef {{y: number, first: number, end: number, failed: number[][], arrows: number[][], left: End, right: End,
 *            pixel?: Pixel}} Span
 * @typedef {{corners: Corner[], edges: Edge[], spans: Span[]}} Part
 * @typedef {{object: number, face: number, material: string, symbol: string, corrected: boolean, size: number[],
 *            pixels: string, parts: Part[]}} Replay
 * @typedef {{title: string, text: string, counts: string, picture: string}} Stage
 * @typedef {{part: Part, span: Span, number: number}} Step
 * @typedef {{x: number, y: number, zoom: number}} Lens  The pixel in a canvas's middle, and how large pixels are.
 */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const canvasOf = (/** @type {string} */ id) => /** @type {HTMLCanvasElement} */ (element(id));
const fixed = (/** @type {number} */ value, decimals = 3) => value.toFixed(decimals);
const triple = (/** @type {number[]} */ values) => `(${values.map((value) => fixed(value)).join(", ")})`;
const letter = (/** @type {number} */ corner) => String.fromCharCode(65 + (corner % 26));
const clamp = (/** @type {number} */ value, low = 0, high = 1) => Math.max(low, Math.min(high, value));

/** @type {{title: string, stages: Stage[], replay: Replay | null}} */
const data = JSON.parse(element("data").textContent ?? "");
const leastZoomForDots = 10;

/**
 * Ties a slider and its two buttons to `show`.
 * @param {string} name
 * @param {number} count
 * @param {(index: number) => void} show
 */
function stepper(name, count, show) {
  const slider = /** @type {HTMLInputElement} */ (element(name));
  const go = (/** @type {number} */ index) => {
    slider.valueAsNumber = clamp(index, 0, count - 1);
    show(slider.valueAsNumber);
  };
  const move = (/** @type {number} */ by) => go(slider.valueAsNumber + by);
  slider.max = String(count - 1);
  slider.oninput = () => move(0);
  element(`${name}-back`).onclick = () => move(-1);
  element(`${name}-next`).onclick = () => move(1);
  go(0);
  return { go, move, isAtEnd: () => slider.valueAsNumber === count - 1 };
}

/** @param {number} index */
function showStage(index) {
  const stage = data.stages[index];
  Object.assign(element("picture"), { src: stage.picture, alt: stage.title });
  element("title").textContent = stage.title;
  element("text").textContent = stage.text;
  element("counts").textContent = stage.counts;
  [...element("list").children].forEach((item, i) => item.classList.toggle("current", i === index));
}

/**
 * From a fraction of the way between two points to the value there.
 * @param {Replay} replay
 * @param {string[]} names  Of the result and of the two points.
 * @param {Values[]} points
 * @param {number} fraction
 * @param {number} weight
 */
function mixFormulas({ corrected, symbol }, [name, first, second], [from, to], fraction, weight) {
  const [s, w1, w2] = [fixed(fraction), fixed(from.depth), fixed(to.depth)];
  const result = from.value.map((value, i) => value + weight * (to.value[i] - value));
  return [
    corrected
      ? `t = (s/w₂) / ((1−s)/w₁ + s/w₂)\n  = (${s}/${w2}) / (${fixed(1 - fraction)}/${w1} + ${s}/${w2}) = ${fixed(weight)}`
      : `t = s = ${fixed(weight)}`,
    `${symbol}${name} = (1−t)·${symbol}${first} + t·${symbol}${second}`,
    `  = ${fixed(1 - weight)}·${triple(from.value)} + ${fixed(weight)}·${triple(to.value)}`,
    `  = ${triple(result)}`,
  ];
}

/**
 * @param {Replay} replay
 * @param {Step} step
 * @param {End} end
 * @param {string} name
 */
function edgeFormulas(replay, { part, span }, end, name) {
  const [top, bottom] = [part.corners[end.top], part.corners[end.bottom]];
  const [a, b] = [letter(end.top), letter(end.bottom)];
  return [
    `s = (y − y${a}) / (y${b} − y${a}) = (${span.y + 0.5} − ${fixed(top.y, 2)}) / ${fixed(bottom.y - top.y, 2)} = ${fixed(end.fraction)}`,
    `x = x${a} + s·(x${b} − x${a}) = ${fixed(top.x, 2)} + ${fixed(end.fraction)}·(${fixed(bottom.x - top.x, 2)}) = ${fixed(end.x, 2)}`,
    ...mixFormulas(replay, [name, a, b], [top, bottom], end.fraction, end.weight),
  ].join("\n");
}

/**
 * @param {Replay} replay
 * @param {Span} span
 */
function spanFormulas(replay, { left, right, pixel, first, end }) {
  const ends = `Centres from ${fixed(left.x, 2)} up to ${fixed(right.x, 2)}: pixels ${first} to ${end - 1}.`;
  if (!pixel) return `${ends}\nAll of them failed the depth test.`;
  const fraction = (pixel.x + 0.5 - left.x) / (right.x - left.x);
  return [
    `${ends} At pixel ${pixel.x}:`,
    `s = (${pixel.x + 0.5} − ${fixed(left.x, 2)}) / ${fixed(right.x - left.x, 2)} = ${fixed(fraction)}`,
    ...mixFormulas(replay, ["", "ₗ", "ᵣ"], [left, right], fraction, pixel.weight),
    `depth ${fixed(pixel.depth)}, 8-bit colour (${pixel.color.join(", ")})`,
  ].join("\n");
}

/** @param {Step} step */
function showEdgeTable({ part, span }) {
  const rows = part.edges.map((edge) => {
    const row = document.createElement("tr");
    for (const [side, end] of Object.entries({ left: span.left, right: span.right })) {
      if (end.top === edge.top && end.bottom === edge.bottom) row.className = side;
    }
    for (const text of [letter(edge.top) + letter(edge.bottom), edge.first, edge.end - 1, fixed(edge.x, 2), fixed(edge.slope)]) {
      row.insertCell().textContent = String(text);
    }
    return row;
  });
  element("edges").replaceChildren(...rows);
}

/** Draws on a canvas, in the frame's pixels. */
class Magnifier {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Lens} lens
   */
  constructor(canvas, lens) {
    this.canvas = canvas;
    this.lens = lens;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.clearRect(0, 0, canvas.width, canvas.height);
    this.pen.imageSmoothingEnabled = false;
  }

  /** @param {number} x */
  across = (x) => (x - this.lens.x) * this.lens.zoom + this.canvas.width / 2;

  /** @param {number} y */
  down = (y) => (y - this.lens.y) * this.lens.zoom + this.canvas.height / 2;

  /**
   * @param {number[][]} points
   * @param {string} color
   * @param {number} width
   */
  line(points, color, width) {
    Object.assign(this.pen, { strokeStyle: color, lineWidth: width });
    this.pen.beginPath();
    for (const [x, y] of points) this.pen.lineTo(this.across(x), this.down(y));
    this.pen.stroke();
  }

  /**
   * @param {number[]} centre
   * @param {number} radius
   * @param {string} color
   */
  dot([x, y], radius, color) {
    this.pen.fillStyle = color;
    this.pen.beginPath();
    this.pen.arc(this.across(x), this.down(y), radius, 0, 7);
    this.pen.fill();
  }

  /**
   * @param {Span} span
   * @param {HTMLImageElement} pixels
   */
  fill({ first, end, y, failed }, pixels) {
    const zoom = this.lens.zoom;
    if (pixels.complete) this.pen.drawImage(pixels, first, y, end - first, 1, this.across(first), this.down(y), (end - first) * zoom, zoom + 0.5);
    for (const [from, to] of zoom >= 4 ? failed : []) {
      for (let x = from; x < to; ++x) this.line([[x, y + 1], [x + 1, y]], "#888", 2);
    }
  }

  grid() {
    const { x, y, zoom } = this.lens;
    const [left, top] = [Math.floor(x - this.canvas.width / 2 / zoom), Math.floor(y - this.canvas.height / 2 / zoom)];
    const [right, bottom] = [2 * x - left + 1, 2 * y - top + 1];
    for (let column = left; column < right; ++column) this.line([[column, top], [column, bottom]], "#8884", 1);
    for (let row = top; row < bottom; ++row) {
      this.line([[left, row], [right, row]], "#8884", 1);
      for (let column = left; column < right; ++column) {
        this.dot([column + 0.5, row + 0.5], 3 + zoom / 25, "#12141a");
        this.dot([column + 0.5, row + 0.5], 1.5 + zoom / 40, "#999");
      }
    }
  }

  /** @param {Step} step */
  scanline({ part: { corners }, span }) {
    const y = span.y + 0.5;
    const reach = this.canvas.width / this.lens.zoom;
    this.line([...corners, corners[0]].map((corner) => [corner.x, corner.y]), "#fff", 2);
    this.line([[this.lens.x - reach, y], [this.lens.x + reach, y]], "#ffe14d", 2);
    for (const { end, color } of [{ end: span.left, color: "#1a8cff" }, { end: span.right, color: "#ff7a1a" }]) {
      const edge = [corners[end.top], corners[end.bottom]].map((corner) => [corner.x, corner.y]);
      this.line(edge, "#000", 9);
      this.line(edge, color, 6);
      this.dot([end.x, y], 11, color);
    }
    if (!span.pixel) return;
    Object.assign(this.pen, { strokeStyle: "#ff594d", lineWidth: 4 });
    this.pen.strokeRect(this.across(span.pixel.x), this.down(span.y), this.lens.zoom, this.lens.zoom);
  }

  /** @param {Span} span */
  arrows({ y, arrows }) {
    const length = 170 / this.lens.zoom;
    for (const [x, lean, stand] of arrows) {
      const at = (/** @type {number} */ along, /** @type {number} */ aside) =>
        [x + (lean * along - stand * aside) * length, y + 0.5 + (stand * along + lean * aside) * length];
      for (const { color, width } of [{ color: "#000", width: 8 }, { color: "#59d980", width: 5 }]) {
        this.line([at(0, 0), at(1, 0)], color, width);
        this.line([at(0.87, -0.06), at(1, 0), at(0.87, 0.06)], color, width);
      }
    }
  }

  /** @param {Corner[]} corners */
  names(corners) {
    const mean = (/** @type {"x" | "y"} */ axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
    Object.assign(this.pen, { font: "bold 36px sans-serif", fillStyle: "#fff", strokeStyle: "#000", lineWidth: 6, textAlign: "center", textBaseline: "middle" });
    corners.forEach((corner, i) => {
      const angle = Math.atan2(corner.y - mean("y"), corner.x - mean("x"));
      const x = clamp(this.across(corner.x) + 36 * Math.cos(angle), 24, this.canvas.width - 24);
      const y = clamp(this.down(corner.y) + 36 * Math.sin(angle), 24, this.canvas.height - 24);
      this.pen.strokeText(letter(i), x, y);
      this.pen.fillText(letter(i), x, y);
    });
  }
}

/**
 * Around as much of the face as is in the frame, with room for its corners' names and for arrows.
 * @param {Replay} replay
 * @param {HTMLCanvasElement} canvas
 * @returns {Lens}
 */
function lensAround({ parts, size, symbol }, canvas) {
  const corners = parts.flatMap((part) => part.corners);
  const xs = corners.map((corner) => clamp(corner.x, 0, size[0]));
  const ys = corners.map((corner) => clamp(corner.y, 0, size[1]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const headroom = symbol === "N" ? 110 : 0;
  const zoom = Math.min((canvas.width - 140) / Math.max(right - left, 5), (canvas.height - 140 - headroom) / Math.max(bottom - top, 5));
  return { x: (left + right) / 2, y: (top + bottom - headroom / zoom) / 2, zoom };
}

/** @param {Replay} replay */
function startReplay(replay) {
  const steps = replay.parts.flatMap((part, number) => part.spans.map((span) => ({ part, span, number })));
  const pixels = Object.assign(new Image(), { src: replay.pixels });
  const whole = lensAround(replay, canvasOf("grid"));
  const draw = (/** @type {string} */ canvas, /** @type {Lens} */ lens, /** @type {number} */ index) => {
    const magnifier = new Magnifier(canvasOf(canvas), lens);
    for (const { span } of steps.slice(0, index + 1)) magnifier.fill(span, pixels);
    if (lens.zoom >= leastZoomForDots) magnifier.grid();
    magnifier.scanline(steps[index]);
    return magnifier;
  };
  element("subject").textContent = `Face ${replay.face} of object ${replay.object}, material ${replay.material}`;
  element("ends").hidden = whole.zoom >= leastZoomForDots;
  element("arrows").hidden = replay.symbol !== "N";

  const rows = stepper("row", steps.length, (index) => {
    const step = steps[index];
    const { span } = step;
    const which = replay.parts.length > 1 ? `, triangle ${step.number + 1} of ${replay.parts.length}` : "";
    element("scanline").textContent = `Scanline ${span.y}${which}`;
    showEdgeTable(step);
    element("left").textContent = edgeFormulas(replay, step, span.left, "ₗ");
    element("right").textContent = edgeFormulas(replay, step, span.right, "ᵣ");
    element("along").textContent = spanFormulas(replay, span);
    const magnifier = draw("grid", whole, index);
    magnifier.arrows(span);
    magnifier.names(step.part.corners);
    if (element("ends").hidden) return;
    draw("left-end", { x: span.first, y: span.y + 0.5, zoom: 44 }, index);
    draw("right-end", { x: span.end, y: span.y + 0.5, zoom: 44 }, index);
  });
  const width = (/** @type {Step} */ { span }) => span.end - span.first;
  rows.go(steps.reduce((widest, step, index) => (width(step) > width(steps[widest]) ? index : widest), 0));
  pixels.onload = () => rows.move(0);
  return rows;
}

/** @param {ReturnType<typeof stepper>} rows */
function startPlayer(rows) {
  let timer = 0;
  const toggle = () => {
    if (timer === 0 && rows.isAtEnd()) rows.go(0);
    clearInterval(timer);
    timer = timer === 0 ? setInterval(() => (rows.isAtEnd() ? toggle() : rows.move(1)), 250) : 0;
    element("play").textContent = timer === 0 ? "Play" : "Pause";
  };
  element("play").onclick = toggle;
}

document.title = element("heading").textContent = `The pipeline, step by step: ${data.title}`;
for (const [index, stage] of data.stages.entries()) {
  const item = element("list").appendChild(document.createElement("li"));
  item.textContent = stage.title;
  item.onclick = () => stages.go(index);
}
const stages = stepper("stage", data.stages.length, showStage);
const rows = data.replay && startReplay(data.replay);
if (rows) startPlayer(rows);
element("replay").hidden = element("row-keys").hidden = !rows;

document.addEventListener("keydown", (event) => {
  const target = { ArrowLeft: stages, ArrowRight: stages, ArrowUp: rows, ArrowDown: rows }[event.key];
  if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  target.move(event.key === "ArrowLeft" || event.key === "ArrowUp" ? -1 : 1);
});
