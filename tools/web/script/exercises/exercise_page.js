import { button, byId, make } from "../../../../src/study/steps/page/dom.js";
import { Diagnosis } from "../diagnosis.js";
import { areEqual } from "../history.js";
import { store, stored } from "../storage.js";
import { Latest, unlessAborted } from "../worker_queue.js";
import { highlighted } from "./code_editor.js";
import { Compiler, isOnDisk } from "./compiler.js";
import { downloadHandout, handout, handoutFiles, writtenAnswers } from "./handout.js";
import { Pictures } from "./pictures.js";
import { compilerRemarks, crashRemarks } from "./remarks.js";
import { exerciseBuild, plainSources } from "./sources.js";
import { Workbench, ownVersion, showPrinted } from "./workbench.js";

/** @import { Remark, Texts } from "./types.js" */

/** The note of a version that has passed. */
export const passed = "this was right";

/** One exercise of the handout: the same code, check and scene as ./check has. */
export class ExercisePage {
  runs = new Latest();
  compiler = new Compiler();
  diagnosis = new Diagnosis(byId("diagnosis"), true);
  runButton = /** @type {HTMLButtonElement} */ (byId("run"));
  earlier = /** @type {HTMLSelectElement} */ (byId("earlier"));
  isRunning = false;

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.folder = handout().exercises[number - 1].folder;
    this.files = handoutFiles(`exercises/${this.folder}/`);
    this.pictures = new Pictures(this.files["right.ppm"]);
    this.cuts = handout().cuts.filter(({ exercise }) => exercise === number);
    const stubs = Object.fromEntries(this.cuts.map(({ name, stub }) => [name, stub]));
    this.bench = new Workbench(this.folder, stubs, { onChange: this.outdate, onRun: () => isOnDisk || this.start() });
    this.layOutEditors();
    this.offerSources();

    this.runButton.disabled = isOnDisk;
    this.runButton.onclick = () => (this.isRunning ? this.stop() : this.start());
    this.earlier.value = stored("localStorage", "earlier") ?? "ours";
    // The compiler's first run is its slowest, so it is made while the text is being read.
    if (!isOnDisk)
      this.compiler.build(exerciseBuild(handout(), [this.earlierAnswers(), this.bench.code()])).catch(() => {});
    this.earlier.onchange = () => {
      store("localStorage", "earlier", this.earlier.value);
      this.outdate();
    };
    byId("keeping").append(
      button("Start again", () => this.bench.replace(stubs, "started again")),
      button("Download", () => downloadHandout(this.bench.code()), "Download all your code, as a folder for ./check"),
    );
  }

  layOutEditors() {
    for (const { name, file, head } of this.cuts) {
      const { dom } = this.bench.editors[name].view;
      const title = make("p", { className: "file-name" }, file);
      byId("editors").append(make("div", { className: "function" }, title, highlighted(head), dom, highlighted("}")));
    }
  }

  /** As they are handed out, so that no answer is given away. */
  offerSources() {
    const sources = plainSources(handout(), {});
    const names = Object.keys(sources).filter((name) => name !== "handout/exercises.cpp");
    const menu = make("select", { ariaLabel: "File" }, ...names.map((name) => make("option", {}, name)));
    const shown = make("div", { tabIndex: 0 });
    menu.onchange = () => shown.replaceChildren(highlighted(sources[menu.value]));
    menu.value = this.cuts[0].file;
    shown.append(highlighted(sources[menu.value]));
    byId("sources").append(menu, shown);
  }

  /**
   * @param {"" | "busy" | "right" | "wrong"} kind
   * @param {string} text
   */
  say(kind, text) {
    this.isRunning = kind === "busy";
    this.runButton.textContent = this.isRunning ? "Stop" : "Run";
    byId("exercise").ariaBusy = String(this.isRunning);
    Object.assign(byId("verdict"), { className: kind, textContent: text });
  }

  /** What is shown was found for other code. It stays, since the reader may be working from it. */
  outdate = () => {
    if (this.isRunning || byId("verdict").textContent === "") return;
    this.say("", "The code has changed since the last run.");
  };

  stop() {
    this.runs.next();
    this.say("", "Stopped.");
  }

  start() {
    const signal = this.runs.next();
    this.say("busy", "Compiling…");
    this.diagnosis.clear();
    this.run(signal).catch(unlessAborted((message) => signal.aborted || this.say("wrong", message)));
  }

  /** @param {Remark[]} remarks */
  showRemarks(remarks) {
    this.bench.showRemarks(remarks, (name) => {
      const exercise = handout().cuts.find((cut) => cut.name === name)?.exercise;
      if (!exercise) return "";
      return make(
        "a",
        { href: `${handout().exercises[exercise - 1].folder}.html` },
        `Your ${name} of exercise ${exercise}`,
      );
    });
  }

  /** @returns {Texts} */
  earlierAnswers() {
    const isOwn = this.earlier.value === "own";
    const written = writtenAnswers((exercise) => isOwn && exercise < this.number);
    const lacking = handout().cuts.filter(({ name, exercise }) => exercise < this.number && !(name in written));
    const numbers = [...new Set(lacking.map(({ exercise }) => exercise))].join(", ");
    const doubtful = handout().exercises.flatMap(({ folder }, i) => {
      const isUsed = handout().cuts.some(({ name, exercise }) => exercise === i + 1 && name in written);
      return isUsed && ownVersion(folder)?.note !== passed ? [i + 1] : [];
    });
    byId("gaps").replaceChildren(
      make(
        "b",
        {},
        doubtful.length > 0 ? `Your exercise ${doubtful.join(", ")} has not passed, so a fault may lie there. ` : "",
      ),
      isOwn && numbers ? `Ours stand in for what you have not written in ${numbers}.` : "",
    );
    return written;
  }

  /** @param {AbortSignal} signal */
  async run(signal) {
    const [own, earlier] = [this.bench.code(), this.earlierAnswers()];
    const code = { ...own, ...earlier };
    const { wasm, printed } = await this.compiler.build(exerciseBuild(handout(), [earlier, own]), signal);
    const remarks = compilerRemarks(printed, code);
    this.showRemarks(remarks);
    showPrinted("compiled", remarks.length > 0 || !wasm ? printed : "");
    showPrinted("printed", "");
    byId("report").textContent = "";
    this.pictures.show();
    if (!wasm) return this.say("wrong", "It does not compile.");

    this.say("busy", "Drawing…");
    const words = [this.folder.replace(/^\d+-/, ""), ".", "yours"];
    const ran = await this.compiler.run({ wasm, words, files: this.files, seconds: 10 }, signal);
    const made = (/** @type {string} */ name) => ran.files.find((file) => file.name === name);
    const report = new TextDecoder().decode(made("yours.txt")?.bytes).replace(/^ +|`/gm, "");
    const picture = made("yours.ppm");
    this.showRemarks([...crashRemarks(ran, code), ...remarks]);
    showPrinted("printed", ran.printed);
    this.pictures.show(picture?.bytes, made("yours-wrong.ppm")?.bytes);
    byId("report").textContent = ran.status === 0 ? "" : report;

    if (ran.status === 0) this.say("right", "That is right.");
    else if (ran.status === 3) this.say("wrong", "The picture is right, but something else is not.");
    else this.say("wrong", ran.status === 1 ? "The picture is wrong." : "It did not finish.");
    if (!areEqual(own, this.bench.code())) this.outdate();
    else if (ran.status === 0) this.bench.history.keep(own, passed);
    if (ran.status === 1 && picture) {
      const scene = Object.entries(this.files).map(([name, bytes]) => ({ name, bytes }));
      this.diagnosis.start({ text: new TextDecoder().decode(this.files["scene.toml"]), state: {} }, scene, [picture]);
    }
    if (picture && areEqual(own, this.bench.code())) byId("pictures").scrollIntoView({ block: "nearest" });
  }
}
