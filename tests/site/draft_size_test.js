// The size of drafts, against frames whose cost is known: a fixed part, and a part that goes by area.
import assert from "node:assert/strict";
import { test } from "node:test";
import { nextShare } from "../../tools/web/script/draft_size.js";

/**
 * The share, and the milliseconds that it takes, after some drafts of a drag.
 * @param {number} fixed
 * @param {number} whole  The milliseconds that all the pixels would take.
 */
function settled(fixed, whole, drafts = 40) {
  let share = 0.5;
  const taken = () => ({ all: fixed + whole * share ** 2, pixels: whole * share ** 2 });
  for (let i = 0; i < drafts; ++i) share = nextShare(share, taken(), true, 1);
  return { share, milliseconds: taken().all };
}

test("a quick figure is drafted at its full size", () => assert.equal(settled(2, 10).share, 1));

test("slow pixels are cut down after one draft, and no further than 30 frames a second need", () => {
  for (const drafts of [1, 40]) {
    const { milliseconds } = settled(3, 4000, drafts);
    assert.ok(milliseconds > 15 && milliseconds < 1000 / 30, `${milliseconds} ms after ${drafts}`);
  }
});

test("a frame that is slow whatever its size stays clear", () => assert.equal(settled(80, 10).share, 1 / 3));

test("the time that a first draft takes to prepare does not shrink the next", () =>
  assert.equal(nextShare(0.5, { all: 900, pixels: 3 }, false, 1), 0.5));
