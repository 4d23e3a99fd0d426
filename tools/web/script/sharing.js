// For a teacher: a link to one figure, the figure on the whole screen, and the figure in a page of their own.
import { button, make } from "../../../src/study/steps/page/dom.js";
import { addressWith, readAddress } from "./address.js";

/**
 * A text to copy. It stays in sight, for where the browser will not let a page use the clipboard.
 * @param {string} label
 * @param {string} text
 */
export function copyField(label, text) {
  const field = make("textarea", { value: text, readOnly: true, rows: 3, onfocus: () => field.select() });
  const copy = button("Copy", async () => {
    field.select();
    const isCopied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    copy.textContent = isCopied ? "Copied" : "Press Ctrl+C";
  });
  return make("div", { className: "copy-field" }, make("label", {}, label, field), copy);
}

/**
 * @param {string} title
 * @param {Node[]} parts
 */
export function showDialog(title, ...parts) {
  const header = make(
    "header",
    {},
    make("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = make(
    "dialog",
    { className: "sharing", ariaLabel: title, onclose: () => dialog.remove() },
    header,
    ...parts,
  );
  document.body.append(dialog);
  dialog.showModal();
}

/**
 * Makes the figure as wide as it can be with all of it in sight. Its plots and its text do not grow with its pictures.
 * @param {HTMLElement} figure
 */
function fit(figure) {
  for (let width = figure.clientWidth; ; width *= 0.98) {
    figure.style.setProperty("--fitted", `min(100%, ${width}px)`);
    if (figure.scrollHeight <= figure.clientHeight || width < 640) return;
  }
}

/**
 * @param {HTMLElement} figure
 * @param {boolean} isAlone  Whether it fills the window, with the rest of the page out of reach.
 */
function showAlone(figure, isAlone) {
  figure.classList.toggle("alone", isAlone);
  for (let part = figure; part.parentElement && part !== document.body; part = part.parentElement) {
    for (const other of part.parentElement.children) other.toggleAttribute("inert", isAlone && other !== part);
  }
  if (isAlone) fit(figure);
  else figure.scrollIntoView({ block: "nearest" });
}

/**
 * @param {HTMLElement} figure
 * @param {number} number
 */
export function addSharing(figure, number) {
  const address = (/** @type {string} */ key) => {
    const own = Object.entries(readAddress(`${number}.`)).map(([name, value]) => [`${number}.${name}`, value]);
    return addressWith({ [key]: String(number), ...Object.fromEntries(own) });
  };
  const share = () => {
    const frame = make("iframe", { title: `${document.title}, figure ${number}`, width: "100%", allow: "fullscreen" });
    Object.assign(frame, { height: String(Math.min(figure.offsetHeight + 40, 900)), src: address("only") });
    const isLocal = location.protocol === "file:";
    showDialog(
      "Share this figure",
      make(
        "p",
        { className: "hint" },
        "Both hold the figure as you have set it.",
        isLocal ? " This copy of the site is on your disk, so they work only for you." : "",
      ),
      copyField("A link to it", address("figure")),
      copyField("HTML that embeds it in your own page", frame.outerHTML),
    );
  };

  const isEmbedded = readAddress("").only === String(number);
  // Where a browser has no full screen, as on an iPhone, the figure still fills the window.
  const setFull = (/** @type {boolean} */ isFull) => {
    full.textContent = isFull ? "Leave full screen" : "Full screen";
    figure.classList.toggle("full", isFull);
    showAlone(figure, isFull || isEmbedded);
    if (isFull) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  };
  const isFull = () => figure.classList.contains("full");
  const full = button("Full screen", () => setFull(!isFull()));
  document.addEventListener("fullscreenchange", () => isFull() && !document.fullscreenElement && setFull(false));
  figure.addEventListener("keydown", ({ key }) => key === "Escape" && isFull() && setFull(false));
  addEventListener("resize", () => figure.classList.contains("alone") && fit(figure));

  const lesson = make("a", { href: address("figure"), target: "_blank" }, document.title);
  figure.append(make("p", { className: "figure-tools" }, isEmbedded ? lesson : button("Share", share), full));
  if (isEmbedded) showAlone(figure, true);
}
