// The handout's source, with bodies put into its gaps: for the compiler, for reading, and for a download.
/** @import { Build, Cut, Handout, Texts, Unit } from "./types.js" */

/**
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @param {(cut: Cut) => string} fill
 * @returns {Texts}
 */
function filled({ cuts, sources }, fill) {
  const gaps = new Map(cuts.map((cut) => [`@${cut.name}@`, cut]));
  const inFile = (/** @type {string} */ text) =>
    text.replace(/@\w+@/g, (gap) => fill(/** @type {Cut} */ (gaps.get(gap))));
  return Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, inFile(text)]));
}

/**
 * As a student has them on a disk.
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @param {Texts} bodies  By function. The others stay as they are handed out.
 */
export function plainSources(handout, bodies) {
  return filled(handout, ({ name, given, handedOut, indent }) => {
    const body = (bodies[name] ?? handedOut).replace(/^(?=.)/gm, indent);
    return `{\n${given}${body}\n${indent.slice(4)}}`;
  });
}

/**
 * A function without a body is only declared. In the compiler's messages, a body's lines count from 1, in a file that
 * has the function's name.
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @param {Texts} bodies
 */
export function sourcesToCompile(handout, bodies) {
  return filled(handout, ({ name, given, file, lastLine }) => {
    const body = name in bodies ? `{\n${given}#line 1 "${name}"\n${bodies[name]}\n}` : ";";
    return `${body}\n#line ${lastLine} "${file}"\n`;
  });
}

/**
 * A unit that defines these functions. It includes only their own files, since all the rest would take ten seconds.
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @param {Texts} bodies
 * @param {string[]} flags
 * @returns {Unit}
 */
export function unitOf(handout, bodies, flags) {
  const cuts = handout.cuts.filter(({ name }) => name in bodies);
  const symbols = cuts.flatMap((cut) => cut.symbols);
  const varyings = symbols.some((symbol) => symbol.includes("Nothing")) ? ["depth_only.h", "phong.h"] : [];
  const lines = [
    "#define MINIMAL_WITHOUT_MAIN",
    ...[...new Set(cuts.map(({ file }) => file))].map((file) => `#include "${file}"`),
    ...varyings.map((file) => `#include "pipeline/${file}"`),
    "using namespace scanline::pipeline;",
    ...symbols.map((symbol, i) => `[[gnu::used]] static const auto kept_${i} = &${symbol};`),
  ];
  return { sources: { ...sourcesToCompile(handout, bodies), "unit.cpp": lines.join("\n") }, flags };
}

/** Unoptimised code compiles soonest, and a crash in it has a line. */
const quickly = ["-O0", "-gline-tables-only"];

/**
 * The linker takes the first definition that it meets, so our answers serve only where the reader gives none.
 * @param {Pick<Handout, "cuts" | "sources">} handout
 * @param {Texts[]} groups  The reader's functions. Each group is a unit, which is compiled again only when it changes.
 * @returns {Build}
 */
export function exerciseBuild(handout, groups) {
  const units = groups.filter((group) => Object.keys(group).length > 0).map((group) => unitOf(handout, group, quickly));
  return { link: ["exercises.o", ...units, "answers.o"] };
}

/**
 * @param {string} code
 * @returns {Build}
 */
export function lightBuild(code) {
  const sources = { "unit.cpp": `#include "own_light.h"\n#line 1 "light"\n${code}\n` };
  return { link: ["own_light.o", { sources, flags: ["-O1", "-gline-tables-only"] }] };
}
