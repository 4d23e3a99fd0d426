// Runs a program that the reader has written. All that it can reach is a folder in memory, and two streams of text.
import { ConsoleStdout, File, OpenFile, PreopenDirectory, WASI } from "@bjorn3/browser_wasi_shim";

/** @import { Bytes } from "../answers.js" */
/** @import { CompilerAnswers, Files } from "./types.js" */

const mostPrinted = 20_000;

/**
 * A sentence for a trap, from the last line that the program printed or else from the browser's own message.
 * @param {string} lastWords
 * @param {Error} error
 */
function reasonFor(lastWords, error) {
  const said = error instanceof WebAssembly.RuntimeError ? lastWords : "";
  if (/bad_alloc|length_error|bad_array/.test(said)) return "It ran out of memory. Does a loop never end?";
  if (/out_of_range|index out of bounds/.test(said)) return "An index is out of range: it is below 0, or past the end.";
  const [, cause] = /(?:assertion .* failed|thrown): (.+)/.exec(said) ?? [];
  if (cause) return cause;
  const [, condition] = /Assertion failed: (.+) \(\S+: \w+: \d+\)$/.exec(said) ?? [];
  if (condition) return `This was not so: ${condition}`;
  if (/by zero/.test(error.message)) return "An integer was divided by zero.";
  if (/stack|recursion/.test(error.message)) return "Its calls went too deep. Does a function call itself?";
  if (/out of bounds/i.test(error.message)) return "It used memory that it does not have, or its calls went too deep.";
  if (/unreachable/i.test(error.message)) return "It reached a place that it must not. Is a return statement missing?";
  return error.message;
}

/**
 * @param {{wasm: Bytes, words: string[], files: Files, seconds: number}} request  A program that still prints after
 *   `seconds` is stopped here, where its words and its line can be had. A silent one must be stopped with its worker.
 * @returns {Promise<CompilerAnswers["run"]>}
 */
export async function runInSandbox({ wasm, words, files, seconds }) {
  let [printed, errors] = ["", ""];
  const deadline = performance.now() + 1000 * seconds;
  const stream = (/** @type {boolean} */ isErrors) => {
    const decoder = new TextDecoder();
    return new ConsoleStdout((bytes) => {
      if (performance.now() > deadline)
        throw new Error(`It was stopped after ${seconds} seconds. Does a loop never end?`);
      const text = decoder.decode(bytes, { stream: true });
      if (printed.length <= mostPrinted) printed += text;
      if (isErrors) errors = (errors + text).slice(-2000);
    });
  };
  const given = new Map(Object.entries(files).map(([name, bytes]) => [name, new File(bytes)]));
  const folder = new PreopenDirectory(".", given);
  const descriptors = [new OpenFile(new File([])), stream(false), stream(true), folder];
  const wasi = new WASI(["program", ...words], [], descriptors, { debug: false });

  // With no prototypes, a module cannot import "constructor" or anything else of the worker's.
  const bare = (/** @type {object} */ members) => Object.assign(Object.create(null), members);
  const { instance } = await WebAssembly.instantiate(wasm, bare({ wasi_snapshot_preview1: bare(wasi.wasiImport) }));
  const outcome = {};
  try {
    Object.assign(Error, { stackTraceLimit: 60 });
    Object.assign(outcome, { status: wasi.start(/** @type {never} */ (instance)) });
  } catch (thrown) {
    const error = /** @type {Error} */ (thrown);
    const lastWords = errors.trim().replace(/^[^]*\n/, "");
    const reason = reasonFor(lastWords, error);
    if (/ thrown: |Hardening assertion/.test(lastWords)) printed = printed.replace(lastWords, ""); // The reason says it better.
    Object.assign(outcome, { crash: { reason, stack: error.stack ?? "" } });
  }
  const written = [...folder.dir.contents].flatMap(([name, file]) =>
    file instanceof File && !(name in files) ? [{ name, bytes: file.data.slice() }] : [],
  );
  if (printed.length > mostPrinted) printed = `${printed.slice(0, mostPrinted)}\n… and more, which is left out.`;
  return { ...outcome, printed, files: written };
}
