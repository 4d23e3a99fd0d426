// From what the compiler prints, or from a crash, to remarks on lines of the reader's code.
/** @import { Remark, Texts } from "./types.js" */

/** @param {string} code */
function hasPairedBraces(code) {
  const bare = code.replace(/\/\/.*|\/\*[^]*?\*\/|"(\\.|[^"\n])*"|'(\\.|[^'\n])'/g, "");
  return bare.split("{").length === bare.split("}").length;
}

/** @param {string} message  The compiler's. */
function hintFor(message) {
  const isBadCall = /no matching function for call to '(max|min|clamp|mix|lookAt|dot|cross|pow)'/.test(message);
  const isBadSum =
    /invalid operands/.test(message) && /vec[<\d]/.test(message) && /\b(double|int|dvec\d)\b/.test(message);
  const hint = ". Are floats mixed with doubles or integers? Write 0.5F, or convert one side, as in glm::dvec3(eye).";
  return isBadCall || isBadSum ? hint : "";
}

/**
 * An error in a library's header is put where one of its notes leads back to the reader's code. One that leads
 * nowhere has no file.
 * @param {string} printed
 * @param {Texts} code  By the names that the compiler has for its pieces.
 * @returns {Remark[]}
 */
export function compilerRemarks(printed, code) {
  /** @type {Remark[]} */
  const remarks = [];
  const lines = printed.matchAll(/^(?:([^:\s]+):(\d+):(\d+)|wasm-ld): (?:fatal )?(error|warning|note): (.*)$/gm);
  for (const [, file = "", line, column, kind, message] of lines) {
    const text = message.replace(/ \(aka '.*?'\)| \[-W.*\]$|scanline::pipeline::/g, "").replace(/^\d+\.o: /, "");
    if (kind !== "note")
      remarks.push({ file: "", line: 0, column: 0, isError: kind === "error", message: text + hintFor(message) });
    const last = remarks.at(-1);
    if (last?.file === "" && Object.hasOwn(code, file)) Object.assign(last, { file, line: +line, column: +column });
  }
  // After a missing brace, all that the compiler says is about the code that follows.
  const unpaired = Object.keys(code).find((name) => !hasPairedBraces(code[name]));
  if (unpaired && remarks.some(({ isError }) => isError)) {
    const line = code[unpaired].split("\n").length;
    return [{ file: unpaired, line, column: 0, isError: true, message: "the braces { and } do not pair up" }];
  }
  // One mistake in a template gives many errors, so each line gets just its first.
  const isPlaced = remarks.some(({ file, isError }) => file && isError);
  const worth = remarks.filter(({ file, isError }) => file || (isError && !isPlaced));
  const keyOf = (/** @type {Remark} */ { file, line, isError, message }) =>
    file ? `${file}:${line}:${isError}` : message;
  return worth.filter((remark, i) => worth.findIndex((other) => keyOf(other) === keyOf(remark)) === i);
}

/**
 * @param {{crash?: {reason: string}, places: {file: string, line: number}[]}} ran
 * @param {Texts} code
 * @returns {Remark[]}
 */
export function crashRemarks({ crash, places }, code) {
  const { file = "", line = 0 } = places.find((place) => Object.hasOwn(code, place.file) && place.line > 0) ?? {};
  return crash ? [{ file, line, column: 0, isError: true, message: crash.reason }] : [];
}
