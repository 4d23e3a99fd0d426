// Clang, its linker and its symbolizer, as WebAssembly. The site's builder, the pages' worker and the tests all use this.
/** @import { Bytes } from "../answers.js" */
/** @import { Build, CompilerAnswers, Files, Texts, Unit } from "./types.js" */
/** @import { Tree } from "@yowasp/clang" */

// An index past a vector's end prints its cause and stops, as with _GLIBCXX_ASSERTIONS in the handout's ./check.
const checks = [
  "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE",
  "-D_LIBCPP_ENABLE_EXPERIMENTAL",
  "-D_LIBCPP_ASSERTION_SEMANTIC=_LIBCPP_ASSERTION_SEMANTIC_ENFORCE",
];
// `throw` compiles, but nothing is caught: see tools/web/throw.cpp. Without fused products, the sums are a PC's.
const language = ["-std=c++20", "-I.", "-fexceptions", "-fignore-exceptions", "-ffp-contract=off", ...checks];
const warnings = ["-Wall", "-Wno-unused", "-Wno-undefined-inline", "-Wno-missing-braces", "-ferror-limit=8"];
const precompiled = ["-include-pch", "libraries.pch", "-Xclang", "-fno-validate-pch"];
// With the stack first, its overflow is a crash and not a changed variable.
const linking = ["--allow-multiple-definition", "--stack-first", "-z", "stack-size=1048576", "--max-memory=536870912"];
const mostCached = 8;

/** @param {Record<string, Bytes | string>} files */
function treeOf(files) {
  /** @type {Tree} */
  const root = {};
  for (const [path, contents] of Object.entries(files)) {
    const steps = path.split("/");
    const folder = steps.slice(0, -1).reduce((tree, step) => /** @type {Tree} */ (tree[step] ??= {}), root);
    folder[steps[steps.length - 1]] = contents;
  }
  return root;
}

/**
 * Debugging information counts addresses from the start of a module's code section, whose id is 10.
 * @param {Bytes} wasm
 */
function startOfCode(wasm) {
  for (let at = 8; ;) {
    const id = wasm[at++];
    let size = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) size += ((byte = wasm[at++]) & 127) << shift;
    if (id === 10) return at;
    at += size;
  }
}

export class Clang {
  /** @type {Map<string, {output?: Bytes, printed: string}>} */
  cache = new Map();

  /**
   * @param {import("@yowasp/clang").Command} runLLVM
   * @param {import("@yowasp/clang").Command} runClang
   * @param {Files} kit  The headers and objects that site/compiler_kit.js has prepared.
   */
  constructor(runLLVM, runClang, kit) {
    this.runLLVM = runLLVM;
    this.runClang = runClang;
    this.kit = kit;
  }

  /**
   * Results come through standard output where they can, since this file system copies a whole file at each write.
   * @param {string[]} words
   * @param {Files | Texts} files
   */
  async run(words, files) {
    /** @type {Bytes[][]} */
    const [output, errors] = [[], []];
    const into = (/** @type {Bytes[]} */ list) => (/** @type {Uint8Array | null} */ bytes) =>
      void (bytes && list.push(bytes.slice()));
    const options = { stdout: into(output), stderr: into(errors), decodeASCII: false };
    const isDriver = words[0] === "clang++";
    /** @type {Tree | undefined} */
    let tree;
    try {
      tree = await (isDriver ? this.runClang : this.runLLVM)(
        isDriver ? words.slice(1) : words,
        treeOf({ ...this.kit, ...files }),
        options,
      );
    } catch (error) {
      if (!(error instanceof Error && "code" in error)) throw error; // Else it has only exited with a failure.
    }
    const printed = await new Blob(errors).text();
    return { tree, printed, output: tree && new Uint8Array(await new Blob(output).arrayBuffer()) };
  }

  /** The kit's libraries.h. */
  precompile() {
    const flags = ["-fpch-instantiate-templates", "-Xclang", "-fno-pch-timestamp", "-x", "c++-header"];
    return this.run(["clang++", ...language, "-O1", ...flags, "libraries.h", "-o", "-"], {});
  }

  /** @param {Unit} unit */
  async compile(unit) {
    const key = JSON.stringify(unit);
    const words = ["clang++", ...language, ...warnings, ...precompiled, ...unit.flags, "-c", "unit.cpp", "-o", "-"];
    const { output, printed } = this.cache.get(key) ?? (await this.run(words, unit.sources));
    this.cache.delete(key); // A Map keeps its order, so the first is the one that was used longest ago.
    this.cache.set(key, { output, printed });
    if (this.cache.size > mostCached) this.cache.delete([...this.cache.keys()][0]);
    return { output, printed };
  }

  /**
   * @param {Build} build
   * @returns {Promise<CompilerAnswers["build"]>}
   */
  async build({ link }) {
    /** @type {Files} */
    const objects = {};
    let printed = "";
    for (const [i, unit] of link.entries()) {
      const compiled = typeof unit === "string" ? { output: this.kit[unit], printed: "" } : await this.compile(unit);
      printed += compiled.printed;
      if (!compiled.output) return { printed };
      objects[`${i}.o`] = compiled.output;
    }
    const words = ["clang++", ...Object.keys(objects), "throw.o", `-Wl,${linking.join(",")}`, "-o", "program"];
    const linked = await this.run(words, objects);
    return { wasm: /** @type {Bytes | undefined} */ (linked.tree?.program), printed: printed + linked.printed };
  }

  /**
   * The lines of source at which a program crashed, from the innermost call outwards.
   * @param {{wasm: Bytes, stack: string}} crash  The stack is the browser's, with offsets into the module.
   * @returns {Promise<CompilerAnswers["locate"]>}
   */
  async locate({ wasm, stack }) {
    const offsets = [...stack.matchAll(/wasm-function\[\d+\]:(0x[\da-f]+)/g)].map(([, offset]) => Number(offset));
    const addresses = offsets.map((offset) => `0x${(offset - startOfCode(wasm)).toString(16)}`);
    if (addresses.length === 0) return { places: [] };
    const words = ["addr2line", "--inlines", "--basenames", "--exe=program", ...addresses];
    const lines = new TextDecoder().decode((await this.run(words, { program: wasm })).output);
    return { places: [...lines.matchAll(/^(.+?):(\d+)/gm)].map(([, file, line]) => ({ file, line: Number(line) })) };
  }
}
