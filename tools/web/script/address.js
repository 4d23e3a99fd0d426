// The page's state stands after the # of its address, which a browser never sends to a server.
/** @import { State } from "./answers.js" */

const entries = new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : "");
let timer = 0;

/** @param {State | URLSearchParams} state */
export const hashOf = (state) => `#${new URLSearchParams(state)}`.replaceAll("%2C", ",").replaceAll("%40", "@");

/**
 * @param {string} prefix  Of the keys of one part of the page.
 * @returns {State}
 */
export function readAddress(prefix) {
  const own = [...entries].filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(prefix.length), value]));
}

/**
 * After a pause, since browsers allow only so many changes a second.
 * @param {string} prefix
 * @param {State} state
 */
export function writeAddress(prefix, state) {
  for (const key of Object.keys(readAddress(prefix))) entries.delete(prefix + key);
  for (const [key, value] of Object.entries(state)) entries.set(prefix + key, value);
  clearTimeout(timer);
  timer = setTimeout(
    () => history.replaceState(null, "", location.href.split("#")[0] + hashOf(entries).replace(/#$/, "")),
    300,
  );
}

addEventListener("hashchange", () => location.hash.includes("=") && location.reload());
