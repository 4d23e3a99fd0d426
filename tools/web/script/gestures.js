// Dragging and picking on a picture, by mouse, finger or keys.
import { button, clamp, make } from "../../../src/study/steps/page/dom.js";

/** @import { Drag, State } from "./answers.js" */

const slackPixels = 5;
const keyStep = 0.03;
/** @type {Record<string, number[] | undefined>} */
const arrowKeys = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {HTMLElement} screen
 * @param {(by: number[], at?: number[], mark?: string) => void} drag  By heights of the picture, to shares of its width
 *   and height. `mark` is the class of what was taken hold of, if that lies over the picture.
 * @param {(at: number[]) => void} pick
 */
export function listenForGestures(screen, drag, pick) {
  /** @type {PointerEvent | undefined} */
  let last;
  let hasMoved = false;
  /** @type {string | undefined} */
  let mark;
  const sharesOf = (/** @type {MouseEvent} */ event) => {
    const { left, top, width, height } = screen.getBoundingClientRect();
    return [clamp((event.clientX - left) / width), clamp((event.clientY - top) / height)];
  };
  screen.tabIndex = 0;
  screen.onpointerdown = (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    [last, hasMoved] = [event, false];
    mark = /** @type {Element} */ (event.target).closest(".point, .line")?.className;
    screen.setPointerCapture(event.pointerId);
  };
  screen.onpointermove = (event) => {
    if (last?.pointerId !== event.pointerId) return;
    const by = [event.clientX - last.clientX, event.clientY - last.clientY];
    // A finger that sets out upwards or downwards is about to scroll the page, unless the style forbids that.
    const scrolls = getComputedStyle(screen).touchAction.includes("pan-y");
    const mayScroll =
      event.pointerType === "touch" &&
      scrolls &&
      !mark &&
      Math.abs(by[1]) > Math.abs(by[0]) &&
      Math.abs(by[1]) < 8 * slackPixels;
    if (!hasMoved && (mayScroll || Math.hypot(...by) < slackPixels)) return;
    [last, hasMoved] = [event, true];
    drag(
      by.map((pixels) => pixels / screen.clientHeight),
      sharesOf(event),
      mark,
    );
  };
  screen.onlostpointercapture = (event) => event.target === screen && (last = undefined);
  screen.onclick = (event) => hasMoved || pick(sharesOf(event));
  screen.onkeydown = (event) => {
    const way = arrowKeys[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || !(way || event.key === "Enter")) return;
    event.preventDefault();
    if (way) drag(way.map((sign) => sign * keyStep));
    else pick([0.5, 0.5]);
  };
}

/** @param {number[]} numbers */
export const typed = (numbers) => numbers.map((number) => Number(number.toFixed(4))).join(",");

/**
 * Adds a drag to a state's turn of the view, the model or the light.
 * @param {State} state
 * @param {string} what
 * @param {number[]} by
 */
export function turn(state, what, by) {
  const [x = 0, y = 0] = (state[`turn-${what}`] ?? "").split(",").map((text) => Number(text) || 0);
  const mostUpOrDown = what === "view" ? 0.6 : 100; // The eye stops at the poles.
  state[`turn-${what}`] = typed([x + by[0], clamp(y + by[1], -mostUpOrDown, mostUpOrDown)]);
}

/** Says what a drag will move, and lets the reader choose. */
export class DragChooser {
  /**
   * @param {Drag[]} offered
   * @param {Drag} chosen
   */
  constructor(offered, chosen) {
    this.chosen = chosen;
    const choose = (/** @type {Drag} */ drag) => {
      this.chosen = drag;
      buttons.forEach((item, i) => (item.ariaPressed = String(offered[i] === drag)));
    };
    const buttons = offered.map((drag) => button(drag === "view" ? "eye" : drag, () => choose(drag)));
    choose(chosen);
    const words = offered.length > 1 ? ["Drag the", ...buttons] : ["Drag to move the eye"];
    this.root = make(
      "div",
      { className: "drags", role: "group", ariaLabel: "What a drag moves", hidden: offered.length === 0 },
      ...words,
    );
  }
}
