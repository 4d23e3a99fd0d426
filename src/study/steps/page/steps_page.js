// The page that `scanline steps` writes: the views, with a recording to show in them.
import { Scrubber, button, byId, make } from "./dom.js";
import { StageView } from "./stage_view.js";
import { SumsView, magnifierHint } from "./sums_view.js";

/** @typedef {{title: string, text: string, counts: string, picture: string, steps: Stage[]}} Stage */
/** @typedef {{picture: string, sums: import("./sums_view.js").Sums}} Scanline */
/** @type {{title: string, pipeline: string, stages: Stage[], replay: Scanline[], lights_corners: boolean}} */
const data = JSON.parse(byId("data").textContent ?? "");

function startStages() {
  const titles = data.stages.map((stage) => stage.title);
  let current = 0;
  const steps = new Scrubber("step", "step", (step) => {
    const all = [data.stages[current], ...data.stages[current].steps];
    view.pictures.replaceChildren(make("img", { id: "picture", src: all[step].picture, alt: titles[current] }));
    view.show(titles, current, { ...all[step], lights_corners: data.lights_corners });
    steps.show(step, all.length);
    steps.root.hidden = all.length === 1;
  });
  const choose = (/** @type {number} */ index) => {
    current = index;
    steps.choose(0);
  };
  const view = new StageView(data.pipeline, choose, steps.root);
  view.scrubber.root.prepend("Stage");
  steps.root.prepend("Step");
  byId("stages").append(view.root);
  choose(0);
  return view.scrubber;
}

/** @param {Scrubber} rows */
function playButton(rows) {
  const isAtEnd = () => rows.slider.value === rows.slider.max;
  let timer = 0;
  const toggle = () => {
    if (timer === 0 && isAtEnd()) rows.move(-rows.slider.valueAsNumber);
    clearInterval(timer);
    timer = timer === 0 ? setInterval(() => (isAtEnd() ? toggle() : rows.move(1)), 250) : 0;
    play.textContent = timer === 0 ? "Play" : "Pause";
  };
  const play = button("Play", toggle);
  return play;
}

/** @param {Scanline[]} replay */
function startReplay(replay) {
  const picture = make("img", { id: "grid", alt: "The polygon's pixels, magnified" });
  const sums = new SumsView();
  const rows = new Scrubber("row", "scanline", (index) => {
    picture.src = replay[index].picture;
    sums.show(replay[index].sums);
  });
  rows.root.append(playButton(rows));
  const left = make("div", {}, picture, rows.root, make("p", { className: "hint" }, magnifierHint));
  byId("replay").append(make("section", { className: "stage-view" }, left, sums.root));
  rows.show(Math.floor(replay.length / 3), replay.length);
  rows.move(0);
  return rows;
}

document.title = byId("heading").textContent = `The pipeline, step by step: ${data.title}`;
const stages = startStages();
const scanlines = data.replay.length > 0 ? startReplay(data.replay) : undefined;
byId("replay").hidden = byId("row-keys").hidden = !scanlines;

document.addEventListener("keydown", (event) => {
  const target = { ArrowLeft: stages, ArrowRight: stages, ArrowUp: scanlines, ArrowDown: scanlines }[event.key];
  if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  target.move(event.key === "ArrowLeft" || event.key === "ArrowUp" ? -1 : 1);
});
