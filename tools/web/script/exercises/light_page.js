// The page on which the reader's own light() is drawn with each kind of shading.
import { button, byId, make } from "../../../../src/study/steps/page/dom.js";
import { LiveFigure } from "../figure.js";
import { download } from "../screen.js";
import { queues } from "../worker_queue.js";
import { Compiler, isOnDisk } from "./compiler.js";
import { compilerRemarks, crashRemarks } from "./remarks.js";
import { lightBuild } from "./sources.js";
import { Workbench, showPrinted } from "./workbench.js";

/** @import { Answers, Bytes } from "../answers.js" */
/** @import { FigureRequest } from "../figure.js" */
/** @import { Remark } from "./types.js" */

const pauseMilliseconds = 250;
const shadings = ["flat", "gouraud", "phong"];
const signature = "glm::vec3 light(const glm::vec3& position, const glm::vec3& normal)";

/** A lesson's figure whose colours come from the reader's program. The renderer gives the triangles, and the plots. */
class OwnLightFigure extends LiveFigure {
  /** @type {((scene: Answers["triangles"], key: string, signal: AbortSignal) => Promise<Bytes[]>) | undefined} */
  shade;

  /** A pixel's explanation would be of the renderer's light, and not of the reader's. */
  explain() {}

  /**
   * @param {FigureRequest} request
   * @param {AbortSignal} signal
   */
  async ask(request, signal) {
    const scene = await queues.quick.ask("triangles", { ...request, ...request.panels[0] }, signal);
    if (!this.shade) throw new Error(isOnDisk ? "This needs a web host." : "Waiting for the compiler…");
    const colors = await this.shade(scene, JSON.stringify({ ...request.panels[0].state, line: "" }), signal);
    return super.ask(
      { ...request, panels: request.panels.map((panel, i) => ({ ...panel, colors: colors[i] })) },
      signal,
    );
  }

  drawAgain() {
    for (const panel of this.panels) panel.shown.request = "";
    this.redrawer.replaced();
  }
}

export class LightPage {
  compiler = new Compiler();
  figure = new OwnLightFigure(/** @type {HTMLElement} */ (document.querySelector("figure")));
  timer = 0;
  isCompiling = false;

  constructor() {
    /** @type {{name: string, code: string}[]} */
    const examples = JSON.parse(byId("lights").textContent ?? "");
    const onChange = () => {
      byId("own-light").ariaBusy = "true";
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.compile(), pauseMilliseconds);
    };
    this.bench = new Workbench("light", { light: examples[0].code }, { onChange, onRun: () => this.compile() });
    byId("editors").append(make("div", { className: "function" }, this.bench.editors.light.view.dom));
    for (const { name, code } of examples)
      byId("examples").append(button(name, () => this.bench.replace({ light: code }, `the example ${name}`)));
    const save = () => download({ name: "light.cpp", bytes: new TextEncoder().encode(this.bench.code().light) });
    byId("keeping").append(button("Download", save));
    for (const { screen } of this.figure.panels) screen.title = "Drag to move.";
    this.compile();
  }

  /** One at a time, since stopping the compiler would cost more than letting it end. */
  async compile() {
    if (this.isCompiling || isOnDisk) return;
    this.isCompiling = true;
    for (let code; code !== this.bench.code().light;) {
      code = this.bench.code().light;
      const built = await this.compiler.build(lightBuild(code)).catch((error) => this.showFailure(error.message));
      if (built && code === this.bench.code().light) this.show(code, built);
    }
    this.isCompiling = false;
    byId("own-light").ariaBusy = "false";
  }

  /** @param {string} message */
  showFailure(message) {
    this.bench.showRemarks([{ file: "", line: 0, column: 0, isError: true, message }]);
  }

  /**
   * Code that does not compile leaves the last pictures there, dimmed.
   * @param {string} light
   * @param {Answers["build"]} built
   */
  show(light, { wasm, printed }) {
    const plainer = printed.replace(/undefined symbol: light\(.*/g, `The code must define ${signature}`);
    const remarks = compilerRemarks(plainer, { light });
    this.bench.showRemarks(remarks);
    showPrinted("compiled", printed);
    this.figure.root.classList.toggle("outdated", !wasm);
    if (!wasm) return;

    // A draft and the finished figure have the same pixels.
    let last = { key: "", colors: /** @type {Bytes[]} */ ([]) };
    this.figure.shade = async ({ view, bytes }, key, signal) => {
      if (key === last.key) return last.colors;
      const ran = await this.compiler.run(
        { wasm, words: view.map(String), files: { triangles: bytes }, seconds: 5 },
        signal,
      );
      /** @type {Remark} */
      const nan = {
        file: "",
        line: 0,
        column: 0,
        isError: false,
        message: "Magenta marks where light() gave a NaN, as from pow() of a negative number.",
      };
      if (light === this.bench.code().light)
        this.bench.showRemarks([...crashRemarks(ran, { light }), ...(ran.status === 1 ? [nan] : []), ...remarks]);
      showPrinted("printed", ran.printed);
      if (ran.crash) throw new Error(ran.crash.reason);
      const colors = shadings.map((name) => ran.files.find((file) => file.name === name)?.bytes ?? new Uint8Array());
      return (last = { key, colors }).colors;
    };
    this.figure.drawAgain();
  }
}
