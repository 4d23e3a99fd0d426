import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Program } from "../script/program.js";

/** @import { Answers } from "../script/answers.js" */

/**
 * Starts the pages' own program in Node.js.
 * @param {string} folder  It holds Emscripten's scanline.js and scanline.wasm.
 */
export async function openCompiled(folder) {
  const glue = readFileSync(join(folder, "scanline.js"), "utf8");
  const wasm = readFileSync(join(folder, "scanline.wasm"));
  const worker = { location: { href: "" } }; // All that Emscripten's script wants of one.
  const program = await Program.start(new Function("self", `${glue}; return createScanline;`)(worker), wasm);
  /**
   * @template {keyof Answers} Name
   * @param {Name} name
   */
  function ask(name, request = {}) {
    const answer = program.answer(name, request);
    if ("error" in answer) throw new Error(answer.error);
    return answer;
  }
  return { glue, wasm, program, ask };
}
