/** @import { Answers, Compiled, CreateCompiled, NamedFile } from "./answers.js" */

/** The C++, compiled to WebAssembly. Its files are in memory: it can reach neither the disk nor the network. */
export class Program {
  /**
   * @param {CreateCompiled} create  Emscripten's.
   * @param {Uint8Array} wasmBinary
   */
  static async start(create, wasmBinary) {
    /** @type {number[]} */
    const printed = [];
    const print = (/** @type {number} */ byte) => printed.push(byte);
    const compiled = await create({
      wasmBinary,
      stdin: () => null,
      stdout: print,
      stderr: print,
      thisProgram: "scanline",
    });
    compiled.FS.mkdirTree("/files");
    compiled.FS.chdir("/files");
    return new Program(compiled, printed);
  }

  /**
   * @param {Compiled} compiled
   * @param {number[]} printed
   */
  constructor(compiled, printed) {
    this.compiled = compiled;
    this.printed = printed;
  }

  /** @param {NamedFile} file */
  store({ name, bytes }) {
    const path = name.startsWith("/") ? name : `/files/${name}`;
    this.compiled.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.compiled.FS.writeFile(path, bytes);
  }

  /**
   * @template {keyof Answers} Name
   * @param {Name} ask
   * @param {object} request
   * @returns {Answers[Name] | {error: string}}
   */
  answer(ask, request) {
    const { compiled } = this;
    /** @type {number[]} */
    const lent = [];
    const lend = (/** @type {Uint8Array} */ bytes) => {
      const address = compiled._malloc(bytes.length);
      compiled.HEAPU8.set(bytes, address);
      lent.push(address);
      return { address, length: bytes.length };
    };
    const text = JSON.stringify({ ask, ...request }, (_, value) => (value instanceof Uint8Array ? lend(value) : value));
    const start = compiled._scanline_answer(lend(new TextEncoder().encode(`${text}\0`)).address);
    for (const address of lent) compiled._free(address);
    const memory = compiled.HEAPU8; // Another array, if the memory has grown.
    const json = new TextDecoder().decode(memory.subarray(start, memory.indexOf(0, start)));
    return JSON.parse(json, (key, value) =>
      key === "bytes" ? memory.slice(value.address, value.address + value.length) : value,
    );
  }

  /**
   * As the command line, which can run only once.
   * @param {string[]} words
   * @returns {Answers["command"]}
   */
  run(words) {
    const status = this.compiled.callMain(words) ?? 0;
    return { status, printed: new TextDecoder().decode(new Uint8Array(this.printed)), files: this.filesIn("") };
  }

  /**
   * @param {string} folder
   * @returns {NamedFile[]}
   */
  filesIn(folder) {
    const { FS } = this.compiled;
    const names = FS.readdir(folder || ".").filter((name) => name !== "." && name !== "..");
    return names.flatMap((own) => {
      const name = folder + own;
      return FS.isDir(FS.stat(name).mode) ? this.filesIn(name + "/") : [{ name, bytes: FS.readFile(name) }];
    });
  }
}
