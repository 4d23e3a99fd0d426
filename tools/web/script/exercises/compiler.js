// The page's side of the compiler: its download, and the workers that compile and run.
import { createStore, del, get, keys, set } from "idb-keyval";
import { byId, make } from "../../../../src/study/steps/page/dom.js";
import { WorkerQueue } from "../worker_queue.js";

/** @import { Bytes } from "../answers.js" */
/** @import { Build, CompilerAnswers, Files, Part } from "./types.js" */

export const isOnDisk = location.protocol === "file:";
const compileSeconds = 120;

/**
 * From the browser's store, or else from the site. A file's name changes with its contents, so a kept one is never old.
 * @param {Part[]} parts
 * @param {(bytes: number) => void} report  For each piece that arrives.
 */
async function download(parts, report) {
  const kept = createStore("scanline", "compiler");
  const unless = () => undefined; // A browser that keeps nothing must fetch it each time.
  const load = async (/** @type {Part} */ { name, file, size }) => {
    /** @type {ArrayBuffer | undefined} */
    const old = await get(file, kept).catch(unless);
    if (old) report(size);
    if (old) return [name, new Blob([old])];
    const response = await fetch(`compiler/${file}`);
    const counting = new TransformStream({
      transform(piece, controller) {
        report(piece.length);
        controller.enqueue(piece);
      },
    });
    const bytes = await new Response(response.body?.pipeThrough(counting)).arrayBuffer();
    if (!response.ok || bytes.byteLength !== size) throw new Error(`the host did not send all of ${file}`);
    await set(file, bytes, kept).catch(unless);
    return [name, new Blob([bytes])];
  };
  for (const key of (await keys(kept).catch(unless)) ?? []) if (!parts.some(({ file }) => file === key)) del(key, kept);
  return /** @type {Record<string, Blob>} */ (Object.fromEntries(await Promise.all(parts.map(load))));
}

/**
 * @param {AbortSignal | undefined} signal
 * @param {number} seconds
 */
function within(signal, seconds) {
  const limit = new AbortController();
  setTimeout(() => limit.abort(new DOMException("", "TimeoutError")), 1000 * seconds);
  signal?.addEventListener("abort", () => limit.abort(signal.reason));
  return limit.signal;
}

export class Compiler {
  /** @type {Promise<{address: string, parts: Record<string, Blob>}> | undefined} */
  loading;
  compiling = new WorkerQueue([], () => this.load());
  running = new WorkerQueue([], async () => ({ address: (await this.load()).address }));
  root = byId("compiler");

  constructor() {
    if (isOnDisk) this.root.replaceChildren(/** @type {HTMLTemplateElement} */ (byId("needs-host")).content);
    else
      this.compiling.ask("ready", {}).then(
        () => (this.root.hidden = true),
        () => {},
      ); // load() has said why.
  }

  /** One that has failed is tried again at the next call. */
  load() {
    return (this.loading ??= this.fetchAll().catch((error) => {
      this.loading = undefined;
      const message = `The compiler could not be loaded: ${error.message}.`;
      this.root.replaceChildren(make("p", { className: "problem" }, message));
      throw new Error(message);
    }));
  }

  async fetchAll() {
    /** @type {Part[]} */
    const all = JSON.parse(byId("compiler-parts").textContent ?? "");
    const bar = make("progress", { max: all.reduce((sum, { size }) => sum + size, 0), value: 0 });
    const words = `Loading the compiler: ${Math.round(bar.max / 1e6)} MB, which your browser will keep. `;
    this.root.replaceChildren(make("label", { className: "hint" }, words, bar));
    const parts = await download(all, (bytes) => (bar.value += bytes));
    const script = await new Response(parts["worker.js"].stream().pipeThrough(new DecompressionStream("gzip"))).text();
    return { address: URL.createObjectURL(new Blob([script], { type: "text/javascript" })), parts };
  }

  /**
   * @param {Build} build
   * @param {AbortSignal} [signal]
   * @returns {Promise<CompilerAnswers["build"]>}
   */
  async build(build, signal) {
    await this.load();
    const built = await this.compiling.ask("build", build, within(signal, compileSeconds)).catch((error) => {
      throw error.name === "TimeoutError"
        ? new Error(`The compiler was stopped after ${compileSeconds} seconds.`)
        : error;
    });
    this.root.hidden = true;
    return built;
  }

  /**
   * A crash comes with the lines at which it happened.
   * @param {{wasm: Bytes, words: string[], files: Files, seconds: number}} request
   * @param {AbortSignal} signal
   * @returns {Promise<CompilerAnswers["run"] & CompilerAnswers["locate"]>}
   */
  async run(request, signal) {
    /** @type {CompilerAnswers["run"]} */
    const ran = await this.running.ask("run", request, within(signal, request.seconds + 0.5)).catch((error) => {
      if (error.name !== "TimeoutError") throw error;
      const reason = `It was stopped after ${request.seconds} seconds. Does a loop never end?`;
      return { printed: "", files: [], crash: { reason, stack: "" } };
    });
    if (!ran.crash?.stack) return { ...ran, places: [] };
    const located = await this.compiling.ask("locate", { wasm: request.wasm, stack: ran.crash.stack });
    signal.throwIfAborted();
    return { ...ran, ...located };
  }
}
