// The page on which a small, ready scene is stepped through.
import { byId } from "../../../src/study/steps/page/dom.js";
import { readAddress, writeAddress } from "./address.js";
import { makeControl } from "./controls.js";
import { Stepper } from "./stepper.js";

/** @import { FigureControl } from "./answers.js" */

export function startPipelinePage() {
  /** @type {{text: string, controls: FigureControl[]}} */
  const { text, controls } = JSON.parse(byId("scene").textContent ?? "");
  const { stage, done, ...given } = readAddress("");
  const state = Object.fromEntries(
    Object.entries(given).filter(([key]) => controls.some((control) => control.key === key)),
  );
  const stepper = new Stepper(byId("stepper"), (at, drawn) =>
    writeAddress("", { ...state, stage: String(at), done: String(drawn) }),
  );
  for (const control of controls) {
    const widget = makeControl(control, (value) => {
      widget.show((state[control.key] = value));
      stepper.open({ text, state }, stepper.place());
    });
    widget.show(state[control.key] ?? control.value);
    byId("scene-controls").append(widget.root);
  }
  stepper.open({ text, state }, stage ? { stage: Number(stage) | 0, done: Number(done) | 0 } : {});
}
