import { make } from "../../../src/study/steps/page/dom.js";

/** @import { Answers, NamedFile } from "./answers.js" */
/** @typedef {() => Promise<{address: string}>} Load  Gives a worker's script, and what its first message holds. */
/** @typedef {{message: object, resolve: (answer: never) => void, reject: (reason: unknown) => void}} Job */

/** A job that is no longer wanted gets this long to end. Stopping its worker loses all that the worker has prepared. */
const graceMilliseconds = 1000;

export const siteRoot = document.documentElement.dataset.root ?? "";

/** @type {Promise<{address: string, wasm: string}> | undefined} */
let loading;

/** A page on the disk may neither fetch a file nor start a worker from one, but it may load a script. */
function loadProgram() {
  return (loading ??= new Promise((resolve, reject) => {
    const onload = () => {
      const { script, wasm } = Reflect.get(window, "scanlineProgram");
      resolve({ address: URL.createObjectURL(new Blob([script], { type: "text/javascript" })), wasm });
    };
    const onerror = () => reject(new Error("The renderer, renderer.js, could not be loaded."));
    document.head.append(make("script", { src: `${siteRoot}renderer.js`, onload, onerror }));
  }));
}

/** A worker, and the jobs that wait for it. */
export class WorkerQueue {
  /** @type {Job[]} The first is running. */
  jobs = [];
  /** @type {Worker | undefined} */
  worker;

  /**
   * @param {NamedFile[]} files
   * @param {Load} load
   */
  constructor(files = [], load = loadProgram) {
    this.files = files;
    this.load = load;
  }

  /**
   * Fails with the renderer's own message, or with the signal's reason.
   * @template {keyof Answers} Name
   * @param {Name} ask
   * @param {object} request
   * @param {AbortSignal} [signal]
   * @returns {Promise<Answers[Name]>}
   */
  async ask(ask, request, signal) {
    this.program = await this.load();
    signal?.throwIfAborted();
    const ended = new AbortController(); // Or a signal that many jobs share would keep all their answers alive.
    return new Promise((resolve, reject) => {
      const job = { message: { ask, request }, resolve, reject };
      signal?.addEventListener("abort", () => this.drop(job, signal.reason), { signal: ended.signal });
      if (this.jobs.push(job) === 1) this.startNext();
    }).finally(() => ended.abort());
  }

  /** @param {NamedFile[]} files  In place of the earlier ones. A job that is running starts again. */
  setFiles(files) {
    this.files = files;
    this.stopWorker();
    this.startNext();
  }

  stopWorker() {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }

  startNext() {
    if (this.jobs.length === 0 || !this.program) return;
    const start = !this.worker && { ...this.program, files: this.files };
    this.worker ??= new Worker(this.program.address);
    this.worker.onmessage = ({ data }) => this.finish(data);
    this.worker.onerror = (event) => this.finish({ error: `The renderer stopped (${event.message})`, broken: true });
    this.worker.postMessage({ ...this.jobs[0].message, start });
  }

  /** @param {{error?: string, broken?: boolean}} answer */
  finish(answer) {
    const job = this.jobs.shift();
    if (answer.broken) this.stopWorker();
    this.startNext();
    if (answer.error === undefined) job?.resolve(/** @type {never} */ (answer));
    else job?.reject(new Error(answer.error));
  }

  /**
   * @param {Job} job
   * @param {unknown} reason
   */
  drop(job, reason) {
    job.reject(reason);
    const place = this.jobs.indexOf(job);
    if (place > 0) this.jobs.splice(place, 1);
    if (place === 0) setTimeout(() => this.jobs[0] === job && this.finish({ broken: true }), graceMilliseconds);
  }
}

/**
 * Asks a worker that has done nothing else, and then ends it.
 * @template {keyof Answers} Name
 * @param {NamedFile[]} files
 * @param {Name} ask
 * @param {object} request
 * @param {AbortSignal} [signal]
 */
export function askOnce(files, ask, request, signal) {
  const queue = new WorkerQueue(files);
  return queue.ask(ask, request, signal).finally(() => queue.stopWorker());
}

/** Drafts have a worker to themselves, so that they never wait for a finished frame. */
export const queues = { quick: new WorkerQueue(), thorough: new WorkerQueue() };

/** Gives each new job a signal, and gives up the one before. */
export class Latest {
  controller = new AbortController();

  next() {
    this.controller.abort();
    this.controller = new AbortController();
    return this.controller.signal;
  }
}

/**
 * For a catch. A job that was given up has not failed.
 * @param {(message: string) => void} show
 */
export const unlessAborted = (show) => (/** @type {Error} */ error) => {
  if (error.name !== "AbortError") show(error.message);
};
