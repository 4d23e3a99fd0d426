// What the browser keeps for the site, as JSON. A browser may refuse, as in a frame of another site or when it is full.
/** @typedef {"localStorage" | "sessionStorage"} Place */

const prefix = "scanline:";

/**
 * @param {Place} place
 * @param {string} key
 */
export function stored(place, key) {
  try {
    return JSON.parse(window[place].getItem(prefix + key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Place} place
 * @param {string} key
 * @param {unknown} value  Undefined to remove it.
 * @returns {boolean} Whether the browser took it.
 */
export function store(place, key, value) {
  try {
    if (value === undefined) window[place].removeItem(prefix + key);
    else window[place].setItem(prefix + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} start  Of the keys in localStorage that are wanted. */
export function storedKeys(start) {
  try {
    return Object.keys(localStorage).flatMap((key) =>
      key.startsWith(prefix + start) ? [key.slice(prefix.length)] : [],
    );
  } catch {
    return [];
  }
}
