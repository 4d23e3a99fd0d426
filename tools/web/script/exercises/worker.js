// One worker with this script compiles, and another runs what it has built. The first message holds the compiler.
import { unzipSync } from "fflate";
import { Clang } from "./clang.js";
import { runInSandbox } from "./sandbox.js";

/** @import { Files } from "./types.js" */

/** @param {Record<string, Blob>} parts  Gzipped. */
async function startClang(parts) {
  const unpacked = (/** @type {string} */ name) =>
    new Response(parts[name].stream().pipeThrough(new DecompressionStream("gzip")), {
      headers: { "Content-Type": "application/wasm" },
    });
  // The package would fetch its files, and takes hold of `fetch` as it loads. The page has fetched them already.
  self.fetch = async (address) => unpacked(String(address).replace(/.*\//, ""));
  const { runLLVM, commands } = await import("@yowasp/clang");
  const loading = runLLVM(undefined, {}, { fetchProgress() {} });
  const kit = unzipSync(new Uint8Array(await unpacked("kit.zip").arrayBuffer()));
  await loading;
  return new Clang(runLLVM, commands["clang++"], /** @type {Files} */ (kit));
}

/** @type {Promise<Clang>} */
let starting;

self.onmessage = async ({ data: { start, ask, request } }) => {
  if (start?.parts) starting = startClang(start.parts);
  try {
    const clang = await starting;
    if (ask === "ready") self.postMessage({});
    if (ask === "build") self.postMessage(await clang.build(request));
    if (ask === "locate") self.postMessage(await clang.locate(request));
    if (ask === "run") self.postMessage(await runInSandbox(request));
  } catch (error) {
    self.postMessage({ error: `The ${ask === "run" ? "program" : "compiler"} stopped (${error})`, broken: true });
  }
};
