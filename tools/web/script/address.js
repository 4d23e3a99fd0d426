// The page's state stands after the # of its address, which a browser never sends to a server.
//
// A browser allows only so many changes of the address a second, so the address lags. The tab's storage does not, and
// makes up for it after a reload, Back, or a link within the site.
import { store, stored } from "./storage.js";

/** @import { State } from "./answers.js" */

const pageKey = `address:${location.pathname}`;
const hasState = () => location.hash.includes("=");

/** These say what a link was for: one figure, or someone's code. They do not follow the reader to the plain page. */
const isOfLink = (/** @type {string} */ key) => /^(figure$|only$|code\.)/.test(key);

function firstState() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const isReturning = navigation?.type !== "navigate" || stored("sessionStorage", "followed-link");
  store("sessionStorage", "followed-link", undefined);
  const kept = isReturning ? stored("sessionStorage", pageKey) : undefined;
  if (hasState()) return kept?.shown === location.hash ? kept.latest : location.hash.slice(1);
  return [...new URLSearchParams(kept?.latest)].filter(([key]) => !isOfLink(key));
}

const entries = new URLSearchParams(firstState());
let timer = 0;

/** Whether the reader has come by a link that holds a state, and not back to one of their own. */
export const isFromLink = hasState() && stored("sessionStorage", pageKey)?.shown !== location.hash;

/** @param {State | URLSearchParams} state */
export const hashOf = (state) => `#${new URLSearchParams(state)}`.replaceAll("%2C", ",").replaceAll("%40", "@");

/** @param {State | URLSearchParams} state */
export const addressWith = (state) => location.href.split("#")[0] + hashOf(state).replace(/#$/, "");

/**
 * @param {string} prefix  Of the keys of one part of the page.
 * @returns {State}
 */
export function readAddress(prefix) {
  const own = [...entries].filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(prefix.length), value]));
}

const keepInTab = () => store("sessionStorage", pageKey, { shown: location.hash, latest: String(entries) });

function showSoon() {
  keepInTab();
  clearTimeout(timer);
  timer = setTimeout(() => {
    history.replaceState(null, "", addressWith(entries));
    keepInTab();
  }, 300);
}

/**
 * @param {string} prefix
 * @param {State} state
 */
export function writeAddress(prefix, state) {
  for (const key of Object.keys(readAddress(prefix))) entries.delete(prefix + key);
  for (const [key, value] of Object.entries(state)) entries.set(prefix + key, value);
  showSoon();
}

addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a[href]")) store("sessionStorage", "followed-link", true);
});
addEventListener("hashchange", () => {
  if (hasState() || [...entries.keys()].some(isOfLink)) location.reload();
  else if (entries.size > 0) showSoon(); // A link to a place in this page has taken the state out of the address.
});
if (entries.size > 0) showSoon();
else keepInTab();
