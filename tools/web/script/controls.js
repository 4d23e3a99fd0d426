// A control for a row of the settings table.
import { clamp, make } from "../../../src/study/steps/page/dom.js";

/** @import { Control } from "./answers.js" */
/** @typedef {{root: HTMLLabelElement, show: (value: string) => void}} Widget */

const notches = 200;

/**
 * Between a slider's place and its number. A wide range is spread by ratios, so that its low end has room.
 * @param {Control & {kind: "slider"}} control
 */
function scaleOf({ low, high, integer, squares, step }) {
  if (step)
    return {
      min: 0,
      max: Math.floor((high - low) / step),
      numberAt: (/** @type {number} */ at) => low + at * step,
      placeOf: (/** @type {number} */ number) => (number - low) / step,
    };
  if (squares)
    return {
      min: Math.sqrt(low),
      max: Math.sqrt(high),
      numberAt: (/** @type {number} */ at) => at * at,
      placeOf: Math.sqrt,
    };
  if (integer && high - low <= 64) return { min: low, max: high, numberAt: Number, placeOf: Number };
  const power = low === 0 && high > 360 ? 4 : 1;
  const byRatio = low > 0 && high / low >= 15;
  const exact = (/** @type {number} */ share) =>
    byRatio ? low * (high / low) ** share : low + (high - low) * share ** power;
  const shareOf = (/** @type {number} */ number) =>
    byRatio ? Math.log(number / low) / Math.log(high / low) : ((number - low) / (high - low)) ** (1 / power);
  const isWhole = integer || (!byRatio && power === 1 && high - low >= 60);
  return {
    min: 0,
    max: notches,
    numberAt: (/** @type {number} */ at) =>
      clamp(isWhole ? Math.round(exact(at / notches)) : Number(exact(at / notches).toPrecision(3)), low, high),
    placeOf: (/** @type {number} */ number) => notches * shareOf(clamp(number, low, high)),
  };
}

/**
 * @param {Control & {kind: "slider"}} control
 * @param {(value: string) => void} change
 */
function slider(control, change) {
  const { min, max, numberAt, placeOf } = scaleOf(control);
  const input = make("input", { type: "range", min: String(min), max: String(max) });
  const output = make("span", { className: "value", ariaHidden: "true" });
  let numbers = [""];
  let chosen = "";
  input.oninput = () => {
    const { component } = control;
    const number = String(numberAt(input.valueAsNumber));
    change((chosen = component === undefined ? number : numbers.with(component, number).join(",")));
  };
  const show = (/** @type {string} */ value) => {
    numbers = value.split(",");
    const text = numbers[control.component ?? 0];
    output.textContent = input.ariaValueText = text
      ? String(Number(Number(text).toPrecision(control.integer ? 6 : 3)))
      : "auto";
    // Several places can round to one number, and the arrow keys must be able to pass them.
    if (value !== chosen) input.valueAsNumber = placeOf(Number(text) || 0);
    chosen = "";
  };
  return { parts: [input, output], show };
}

/**
 * @param {Control} control
 * @param {(value: string) => void} change
 * @returns {{parts: HTMLElement[], show: (value: string) => void}}
 */
function field(control, change) {
  if (control.kind === "slider") return slider(control, change);
  if (control.kind === "flag") {
    const box = make("input", { type: "checkbox", onchange: () => change(String(box.checked)) });
    return { parts: [box], show: (value) => (box.checked = value === "true") };
  }
  const input =
    control.kind === "choice"
      ? make("select", {}, ...control.choices.map((choice) => make("option", {}, choice)))
      : make("input", {
          type: "text",
          placeholder: control.kind === "file" ? "none" : "auto",
          spellcheck: false,
          autocapitalize: "off",
        });
  if (control.kind === "file") input.setAttribute("list", "file-names");
  input.onchange = () => change(input.value);
  return {
    parts: [input],
    show: (value) => (input !== document.activeElement || control.kind === "choice") && (input.value = value),
  };
}

/**
 * @param {Control} control
 * @param {(value: string) => void} change  With the value as it would be typed after a flag.
 * @returns {Widget}
 */
export function makeControl(control, change) {
  const { parts, show } = field(control, change);
  const root = make(
    "label",
    { className: `control ${control.kind}`, title: control.help },
    make("span", {}, control.label),
    ...parts,
  );
  return { root, show };
}
