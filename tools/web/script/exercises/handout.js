// The handout as the pages have it, and the reader's answers to it.
import { unzipSync, zipSync } from "fflate";
import { download } from "../screen.js";
import { plainSources } from "./sources.js";
import { ownVersion } from "./workbench.js";

/** @import { Bytes } from "../answers.js" */
/** @import { Cut, Files, Handout, Texts } from "./types.js" */

/** @returns {Handout} handout.js has left it there. */
export const handout = () => Reflect.get(window, "scanlineHandout");

/**
 * Some of the folder's files, by their paths from `folder`.
 * @param {string} folder  Empty, or with a slash at its end.
 * @returns {Files}
 */
export function handoutFiles(folder) {
  const zip = Uint8Array.from(atob(handout().zip), (character) => character.charCodeAt(0));
  const files = unzipSync(zip, { filter: ({ name }) => name.startsWith(folder) });
  return Object.fromEntries(
    Object.entries(files).map(([name, bytes]) => [name.slice(folder.length), /** @type {Bytes} */ (bytes)]),
  );
}

/**
 * Those of these bodies that are no longer their stubs.
 * @param {(cut: Cut) => string | undefined} bodyOf
 * @returns {Texts}
 */
function writtenAmong(bodyOf) {
  const written = handout().cuts.flatMap((cut) => {
    const body = bodyOf(cut) ?? cut.stub;
    return body.trim() === cut.stub ? [] : [[cut.name, body]];
  });
  return Object.fromEntries(written);
}

/**
 * The functions that the reader has written, by name.
 * @param {(exercise: number) => boolean} isWanted
 */
export function writtenAnswers(isWanted) {
  const own = handout().exercises.map(({ folder }, i) => (isWanted(i + 1) ? ownVersion(folder)?.value : undefined));
  return writtenAmong(({ name, exercise }) => own[exercise - 1]?.[name]);
}

/**
 * A folder for ./check, with all the reader's code. Our answers fill the gaps before the last exercise that they have
 * begun, since that one needs them.
 * @param {Texts} shown  The code on the page, which the browser may have refused to keep.
 */
export function downloadHandout(shown = {}) {
  const { cuts } = handout();
  const written = { ...writtenAnswers(() => true), ...writtenAmong(({ name }) => shown[name]) };
  const last = Math.max(0, ...cuts.filter(({ name }) => name in written).map(({ exercise }) => exercise));
  const ours = cuts
    .filter(({ exercise }) => exercise < last)
    .map(({ name, answer }) => [name, `// This answer was given, and is not the student's.\n${answer}`]);
  const sources = plainSources(handout(), { ...Object.fromEntries(ours), ...written });
  const files = handoutFiles("");
  for (const [name, text] of Object.entries(sources)) files[name] = new TextEncoder().encode(text);
  const entries = Object.entries(files).map(([name, bytes]) => {
    const mode = name === "check" ? 0o100755 : 0o100644;
    return [`handout/${name}`, [bytes, { os: 3, attrs: mode * 2 ** 16 }]];
  });
  download({ name: "handout.zip", bytes: /** @type {Bytes} */ (zipSync(Object.fromEntries(entries))) });
}
