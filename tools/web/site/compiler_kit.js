// What the exercise pages download: Clang, and a kit of all that can be compiled before the reader writes a line.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { commands, runLLVM } from "@yowasp/clang";
import { unzipSync, zipSync } from "fflate";
import { Clang } from "../script/exercises/clang.js";
import { sourcesToCompile, unitOf } from "../script/exercises/sources.js";
import { bundle, textOf } from "./source_files.js";

/** @import { Bytes } from "../script/answers.js" */
/** @import { Files, Handout, Part, Texts, Unit } from "../script/exercises/types.js" */

const packageFolder = dirname(fileURLToPath(import.meta.resolve("@yowasp/clang")));
const hashOf = (/** @type {string | Bytes} */ data) => createHash("sha256").update(data).digest("hex").slice(0, 12);

/** @param {Files} kit */
export async function startClang(kit) {
  await runLLVM(undefined, {}, { fetchProgress() {} });
  return new Clang(runLLVM, commands["clang++"], kit);
}

/**
 * The compiler's file system does not follow "..", so each of glm's includes is written from the top.
 * @param {string} compiled  The CMake folder, which knows where glm is.
 */
function glmHeaders(compiled) {
  const [, root] = /^glm_INCLUDE_DIR:PATH=(.*)$/m.exec(readFileSync(join(compiled, "CMakeCache.txt"), "utf8")) ?? [];
  const names = readdirSync(join(root, "glm"), { recursive: true, encoding: "utf8" }).sort();
  const headers = names.filter((name) => /\.(hpp|inl|h)$/.test(name)).map((name) => posix.join("glm", name));
  const fromTop = (/** @type {string} */ name) =>
    readFileSync(join(root, name), "utf8").replace(
      /#\s*include "(.+?)"/g,
      (_, path) => `#include <${posix.join(posix.dirname(name), path)}>`,
    );
  return Object.fromEntries(headers.map((name) => [name, fromTop(name)]));
}

/**
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @returns {Record<string, Unit>}
 */
function unitsOfKit(handout) {
  const answers = Object.fromEntries(handout.cuts.map(({ name, answer }) => [name, answer]));
  const unit = (/** @type {string} */ text, /** @type {Texts} */ beside = {}) => ({
    sources: { ...beside, "unit.cpp": text },
    flags: ["-O2"],
  });
  return {
    "exercises.o": unit('#include "handout/exercises.cpp"', sourcesToCompile(handout, {})),
    // Without inlining, one of our answers calls the reader's version of another.
    "answers.o": unitOf(handout, answers, ["-O2", "-fno-inline-functions"]),
    "own_light.o": unit(textOf("../../own_light/main.cpp"), sourcesToCompile(handout, answers)),
    "throw.o": unit(textOf("../throw.cpp")),
  };
}

/**
 * @param {Texts} headers
 * @param {Record<string, Unit>} units
 */
async function compileKit(headers, units) {
  const encoder = new TextEncoder();
  const kit = Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, encoder.encode(text)]));
  const clang = await startClang(kit);
  const keep = (/** @type {string} */ name, /** @type {{output?: Bytes, printed: string}} */ { output, printed }) => {
    if (!output) throw new Error(`${name} did not compile:\n${printed}`);
    kit[name] = output;
  };
  keep("libraries.pch", await clang.precompile());
  for (const [name, unit] of Object.entries(units)) keep(name, await clang.compile(unit));
  return /** @type {Bytes} */ (zipSync(kit, { level: 0, mtime: "2020-01-01" }));
}

/**
 * Gzipped files, named by what they are made from. They are kept from one build to the next, since they take minutes.
 * Their names do not end in .gz, which some hosts would take as theirs to unpack.
 * @param {string} compiled
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @returns {Promise<{parts: Part[], files: Files}>}
 */
export async function compilerFiles(compiled, handout) {
  const folder = join(compiled, "compiler");
  mkdirSync(folder, { recursive: true });
  /** @type {{parts: Part[], files: Files}} */
  const made = { parts: [], files: {} };
  const add = async (
    /** @type {string} */ name,
    /** @type {string} */ from,
    /** @type {() => Promise<Bytes>} */ make,
  ) => {
    const file = `${name.replaceAll(".", "-")}-${hashOf(from)}.bin`;
    if (!existsSync(join(folder, file))) {
      writeFileSync(join(folder, "partial"), gzipSync(await make()));
      renameSync(join(folder, "partial"), join(folder, file));
    }
    made.files[file] = readFileSync(join(folder, file));
    made.parts.push({ name, file, size: made.files[file].length });
  };

  const version = readFileSync(join(packageFolder, "../package.json"), "utf8");
  for (const name of readdirSync(packageFolder).filter((name) => name.startsWith("llvm")))
    await add(name, version, async () => readFileSync(join(packageFolder, name)));
  const [worker] = bundle("../script/exercises/worker.js");
  await add("worker.js", worker.text, async () => /** @type {Bytes} */ (worker.contents));
  const headers = {
    ...glmHeaders(compiled),
    "libraries.h": handout.sources["handout/libraries.h"].replace("#pragma once", ""),
    "own_light.h": textOf("../../own_light/own_light.h"),
  };
  const units = unitsOfKit(handout);
  const inputs = JSON.stringify([version, textOf("../script/exercises/clang.js"), headers, units]);
  await add("kit.zip", inputs, () => compileKit(headers, units));
  for (const old of readdirSync(folder).filter((file) => !(file in made.files))) rmSync(join(folder, old));
  return made;
}

/** @param {string} site */
export function kitOf(site) {
  const folder = join(site, "exercises/compiler");
  const name = readdirSync(folder).find((file) => file.startsWith("kit-")) ?? "";
  return /** @type {Files} */ (unzipSync(gunzipSync(readFileSync(join(folder, name)))));
}
