// Runs in a worker, after Emscripten's script. The first message holds the program and the reader's files.
import { Program } from "./program.js";

/** @import { CreateCompiled, NamedFile } from "./answers.js" */

/** @param {{wasm: string, files: NamedFile[]}} start  The program is gzipped, in base 64. */
async function startProgram({ wasm, files }) {
  const text = atob(wasm);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) packed[i] = text.charCodeAt(i);
  const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  const { createScanline } = /** @type {{createScanline: CreateCompiled}} */ (/** @type {unknown} */ (self));
  const started = await Program.start(createScanline, new Uint8Array(await new Response(unpacked).arrayBuffer()));
  for (const file of files) started.store(file);
  return started;
}

/**
 * Those of an answer's pictures and files, which are handed over and not copied.
 * @param {unknown} value
 * @returns {Transferable[]}
 */
function buffersIn(value) {
  if (value instanceof Uint8Array) return [value.buffer];
  return typeof value === "object" && value ? Object.values(value).flatMap(buffersIn) : [];
}

/** @type {Promise<Program>} */
let starting;

self.onmessage = async ({ data }) => {
  if (data.start) starting = startProgram(data.start);
  try {
    const program = await starting;
    const answer = data.ask === "command" ? program.run(data.request.words) : program.answer(data.ask, data.request);
    self.postMessage(answer, { transfer: buffersIn(answer) });
  } catch (error) {
    const isTooOld = error instanceof ReferenceError || /CompileError/.test(String(error));
    const advice = isTooOld ? "This browser is too old for the renderer" : "The renderer stopped";
    self.postMessage({ error: `${advice} (${error})`, broken: true });
  }
};
