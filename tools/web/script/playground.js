import { button, byId, clamp, make } from "../../../src/study/steps/page/dom.js";
import { readAddress, writeAddress } from "./address.js";
import { makeControl } from "./controls.js";
import { Diagnosis } from "./diagnosis.js";
import { DroppedFiles } from "./dropped_files.js";
import { Editor } from "./editor.js";
import { explainPixel } from "./explanation.js";
import { acceptFiles } from "./files.js";
import { DragChooser, listenForGestures, turn, typed } from "./gestures.js";
import { History, areEqual } from "./history.js";
import { Latest, queues, unlessAborted } from "./worker_queue.js";
import { Redrawer } from "./redrawer.js";
import * as sceneFiles from "./scene_files.js";
import { download, paint } from "./screen.js";
import { SettingsPanel } from "./settings_panel.js";
import { Stepper } from "./stepper.js";

/** @import { Answers, NamedFile, State } from "./answers.js" */

const tellsOfLostFile = (/** @type {string} */ message) => /no such file|not found/i.test(message);

/** The reader's own scene: a text, the files that it names, and changes made on top of it. */
export class Playground {
  /** @type {State} */
  state = {};
  /** Where the scene's paths start from, among the dropped files. */
  folder = "";
  lacksFiles = false;
  /** @type {NamedFile[]} Those of the last drop, while they wait to be told from textures. */
  pictures = [];
  canvas = make("canvas", { width: 800, height: 600 });
  openings = new Latest();
  opened = { file: "", text: "" };
  /** A file that could not be opened, and may be once another has come. */
  unopened = "";
  editor = new Editor(
    /** @type {HTMLTextAreaElement} */ (byId("scene-text")),
    () => this.keepTyped(),
    () => this.change(this.state),
  );
  history = new History("playground", (scene) => this.goBackTo(scene));
  files = new DroppedFiles(
    ({ name }) => this.open(name),
    (file) => this.diagnose([file]),
  );
  diagnosis = new Diagnosis(byId("diagnosis"));
  stepper = new Stepper(byId("stepper"), () => {});
  showFailure = unlessAborted((message) => this.showError(message));

  constructor() {
    this.firstText = this.editor.text;
    this.lastKept = this.scene();
    /** @type {Answers["settings"]} */
    const { controls, buffer } = JSON.parse(byId("settings-table").textContent ?? "");
    this.settings = new SettingsPanel(byId("settings"), controls, this.set);
    this.buffer = makeControl(buffer, (value) => this.set("buffer", value));
    this.redrawer = new Redrawer(byId("playground"), this.draw, this.showError);
    this.startPicture();
    this.startButtons();
    acceptFiles(document.body, [byId("choose-files"), byId("choose-folder")], this.takeFiles, this.showError);
    const takePictures = (/** @type {NamedFile[]} */ files, /** @type {number} */ leftOut) =>
      files.some(sceneFiles.isScene) ? this.takeFiles(files, leftOut) : this.diagnose(files);
    acceptFiles(byId("diagnose"), [byId("choose-picture")], takePictures, this.showError);
    this.show(readAddress(""));
  }

  startPicture() {
    const screen = byId("frame");
    const chooser = new DragChooser(["view", "model", "light"], "view");
    const zoom = (/** @type {number} */ by) =>
      this.change({ ...this.state, zoom: typed([clamp((Number(this.state.zoom) || 0) + by, -60, 60)]) }, true);
    const drag = (/** @type {number[]} */ by) => {
      turn(this.state, chooser.chosen, by);
      this.change(this.state, true);
    };
    screen.append(this.canvas);
    listenForGestures(screen, drag, (at) => explainPixel(this.subject(), at));
    screen.onwheel = (event) => {
      if (document.activeElement !== screen) return; // Until it is taken hold of, the wheel scrolls the page.
      event.preventDefault();
      zoom(-clamp(event.deltaY / 60, -1, 1));
    };
    byId("handling").append(
      chooser.root,
      make(
        "span",
        {},
        button("−", () => zoom(-1), "Zoom out"),
        " ",
        button("+", () => zoom(1), "Zoom in"),
      ),
      this.buffer.root,
    );
  }

  startButtons() {
    for (const extension of [".png", ".npy", ".exr", ".svg"]) {
      const save = () => queues.thorough.ask("save", { ...this.subject(), extension }).then(download, this.showFailure);
      const saving = button(extension.slice(1).toUpperCase(), save, `Save this buffer as ${extension}`);
      byId("saving").append(Object.assign(saving, extension === ".svg" && { id: "save-lines", hidden: true }));
    }
    const saveScene = (/** @type {{text: string}} */ { text }) =>
      download({ name: "scene.toml", bytes: new TextEncoder().encode(text) });
    const merge = (/** @type {{text: string}} */ { text }) => this.replace(text, this.folder, "changes written in");
    byId("save-scene").onclick = () => this.wholeText().then(saveScene, this.showFailure);
    byId("merge").onclick = () => this.wholeText().then(merge, this.showFailure);
    byId("start-stepping").onclick = () => this.stepper.open(this.subject());
    for (const example of byId("examples").querySelectorAll("button")) {
      example.onclick = () => (example.value ? this.open(example.value) : this.replace(this.firstText, "", "the pawn"));
    }
    byId("go-back").onclick = () => this.goBackTo();
    byId("history").append(this.history.menu, this.history.problem);
  }

  subject = () => ({ text: this.editor.text, state: { ...this.state }, folder: this.folder });

  /** @returns {State} As the address and the history hold it. */
  scene = () => ({ text: this.editor.text, ...(this.folder && { folder: this.folder }), ...this.state });

  /** With the changes written into it. */
  wholeText = async () =>
    Object.keys(this.state).length > 0 ? queues.quick.ask("scene-text", this.subject()) : this.subject();

  /** @param {State} scene */
  show({ text = this.firstText, folder = "", ...state }) {
    [this.editor.text, this.folder] = [text, folder];
    this.handOverFiles();
    this.change(state);
  }

  /** The frame is out of date from this key on, though it is drawn only after a pause. */
  keepTyped() {
    byId("playground").ariaBusy = "true";
    this.redrawer.stop();
    this.history.typed(this.lastKept, this.scene());
    this.record();
  }

  /**
   * The scene that it replaces can be had back.
   * @param {string} text
   * @param {string} folder
   * @param {string} note
   * @param {State} state
   */
  replace(text, folder, note, state = this.state.buffer ? { buffer: this.state.buffer } : {}) {
    this.history.keep(this.scene());
    this.show({ text, folder, ...state });
    this.history.keep(this.scene(), note);
  }

  /** @param {State} [scene]  By default, the one before this in the history. */
  goBackTo(scene) {
    const place = () => this.history.versions().findIndex(({ value }) => areEqual(value, this.scene()));
    if (place() < 0) this.history.keep(this.scene());
    const earlier = scene ?? this.history.versions()[place() + 1]?.value;
    this.openings.next();
    if (earlier) this.show(earlier);
  }

  /**
   * @param {string} file
   * @param {State} [state]
   */
  open(file, state) {
    this.unopened = file;
    byId("playground").ariaBusy = "true";
    this.redrawer.stop();
    const folder = /^[^@].*\.toml$/i.test(file) ? sceneFiles.folderOf(file) : "";
    const show = (/** @type {{text: string}} */ { text }) => {
      [this.opened, this.unopened] = [{ file, text }, ""];
      this.replace(text, folder, `opened ${file.replace("@models/", "")}`, state);
    };
    queues.quick.ask("file-scene", { file }, this.openings.next()).then(show, this.showFailure);
  }

  /** A worker starts again for new files, so it gets them only if they have changed. */
  handOverFiles() {
    const files = sceneFiles.arranged(this.files.all, this.subject());
    const had = queues.quick.files;
    const isSame = (/** @type {NamedFile} */ { name, bytes }, /** @type {number} */ i) =>
      name === had[i].name && bytes === had[i].bytes;
    if (files.length === had.length && files.every(isSame)) return;
    for (const queue of [queues.quick, queues.thorough, this.stepper.queue]) queue.setFiles(files);
    this.diagnosis.clear();
  }

  takeFiles = (/** @type {NamedFile[]} */ added, /** @type {number} */ leftOut) => {
    const { fileToOpen, folderServing, asksFor, isCompanion, isModel, isScene } = sceneFiles;
    const { text } = this.editor;
    // A file of no known kind is tried all the same, since the renderer can often say what it is.
    const isStray = added.length === 1 && !isCompanion(added[0]) && !asksFor(text, added[0]);
    const first = fileToOpen(added, text, this.lacksFiles) ?? (isStray ? added[0] : undefined);
    if (first && !isScene(first) && /\.toml$|^[^.]*$/i.test(first.name))
      return this.showError(`${first.name} is not a scene, a model or a picture.`);

    this.files.add(added, leftOut);
    if (!first && this.lacksFiles) this.folder = folderServing(this.subject(), this.files.all);
    this.handOverFiles();
    this.pictures = first && isModel(first) ? [] : added;
    // A model whose materials have only now come needs a scene that lets them show.
    const isUnedited = this.opened.file !== "" && this.opened.text === text;
    if (first) this.open(first.name);
    else if (this.unopened && this.lacksFiles) this.open(this.unopened);
    else if (isUnedited && this.lacksFiles) this.open(this.opened.file, this.state);
    else this.change(this.state);
  };

  diagnose = (/** @type {NamedFile[]} */ submitted) => {
    this.diagnosed = this.scene();
    this.diagnosis.start(this.subject(), queues.quick.files, submitted);
    byId("diagnosis").scrollIntoView({ block: "nearest" });
  };

  /**
   * @param {string} key
   * @param {string} value  Empty to take the change back.
   */
  set = (key, value) => {
    this.change(Object.fromEntries(Object.entries({ ...this.state, [key]: value }).filter(([, kept]) => kept !== "")));
  };

  /** Writes the scene to the address, and takes back a verdict that was about another. */
  record() {
    const { text, ...rest } = (this.lastKept = this.scene());
    writeAddress("", { ...rest, ...(text !== this.firstText && { text }) });
    if (!areEqual({ ...this.diagnosed, buffer: "" }, { ...this.scene(), buffer: "" })) this.diagnosis.clear();
  }

  /**
   * @param {State} state
   * @param {boolean} isDrag
   */
  change(state, isDrag = false) {
    this.state = state;
    this.record();
    const { buffer = "color", ...changes } = state;
    const chips = Object.entries(changes).map(([key, value]) => {
      const words = key.startsWith("turn-") || key === "zoom" ? key.replace("-", " ") : `${key} = ${value}`;
      return button(`${words} ×`, () => this.set(key, ""), `Take back ${words}`);
    });
    byId("chips").replaceChildren(...chips);
    byId("changes").hidden = chips.length === 0;
    this.buffer.show(buffer);
    if (isDrag) this.redrawer.changed();
    else this.redrawer.replaced();
  }

  draw = async (/** @type {number} */ draft, /** @type {AbortSignal} */ signal) => {
    const frame = await (draft ? queues.quick : queues.thorough).ask("frame", { ...this.subject(), draft }, signal);
    paint(this.canvas, frame.picture);
    byId("frame").style.setProperty("--aspect", String(frame.size[0] / frame.size[1]));
    byId("frame").classList.remove("outdated");
    byId("frame").ariaLabel = frame.description;
    byId("save-lines").hidden = !frame.is_line_drawing;
    if (!frame.settings) return frame.pixel_ms;
    byId("messages").replaceChildren(
      ...frame.warnings.map((warning) => make("p", { className: "warning" }, `Warning: ${warning}`)),
    );
    this.editor.markLine(0);
    this.settings.show(frame.settings);
    [this.lacksFiles, this.unopened] = [frame.warnings.some(tellsOfLostFile), ""];
    // While a file is still to come, a picture may be a texture that it will name.
    const pictures = sceneFiles.unusedPictures(this.pictures.splice(0), frame.files_read);
    const isPair = pictures.length === 2 && pictures.some(sceneFiles.isDepth);
    const hint = "The pictures are kept, in case they are textures. To check one against the scene, click its name.";
    if ((pictures.length === 1 || isPair) && !this.lacksFiles) this.diagnose(pictures);
    else if (pictures.length > 0) byId("messages").prepend(make("p", { className: "hint" }, hint));
    return frame.pixel_ms;
  };

  showError = (/** @type {string} */ message) => {
    const line = Number(/^scene\.toml:(\d+):/.exec(message)?.[1] ?? 0);
    const problem = make(
      "p",
      { className: "problem" },
      message.replace("options given", "changes on top of the text"),
      " ",
    );
    if (line > 0) problem.append(button(`Go to line ${line}`, () => this.editor.select(line)));
    this.lacksFiles ||= tellsOfLostFile(message);
    if (tellsOfLostFile(message)) problem.append(make("br"), "Drop that file, or its folder, on this page.");
    this.editor.markLine(line);
    byId("messages").replaceChildren(problem);
    byId("frame").classList.add("outdated");
    byId("playground").ariaBusy = "false";
  };
}
