// How large a draft may be, as a share of the picture's width.
const draftMilliseconds = 18;
const leastShare = 0.05;

/** A smaller draft is hard to make out, and is not worth a saving of less than this. */
const [clearShare, slightMilliseconds] = [1 / 3, 2];

/**
 * @param {number} share  The last draft's.
 * @param {{all: number, pixels: number}} taken  Its milliseconds, and those of them that go by its area.
 * @param {boolean} isBehind  Whether the reader has moved on since.
 * @param {number} ratio  The screen's pixels to each of the page's.
 */
export function nextShare(share, taken, isBehind, ratio) {
  const shareFor = (/** @type {number} */ wanted, /** @type {number} */ spent) => share * Math.sqrt(wanted / spent);
  // A lone slow draft, such as the first, has mostly measured preparation.
  const keepingUp = Math.max(shareFor(draftMilliseconds, taken.all), isBehind ? share / 2 : share);
  const wanted = Math.min(keepingUp, shareFor(draftMilliseconds, taken.pixels), 1.1 * share, 1);
  const worthwhile = Math.min(shareFor(slightMilliseconds, taken.pixels), clearShare / ratio, 1.5 * share);
  return Math.max(wanted, worthwhile, leastShare / ratio);
}
