// node site_drags.js [LESSON]...: how many frames a second each of the site's figures draws while the mouse drags it.
import { readdirSync } from "node:fs";
import { build, drawn, launchChromium, siteAddress } from "../web/site/chromium.js";

/** The first half second lets the drafts find their size. */
const [settleMilliseconds, timedMilliseconds] = [500, 1500];

/** In the page: each canvas counts the pictures that it is given. */
function countPictures() {
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (/** @type {ImageData} */ picture) {
    this.canvas.dataset.count = String(Number(this.canvas.dataset.count ?? 0) + 1);
    Reflect.apply(putImageData, this, [picture, 0, 0]);
  };
}

/**
 * Of the canvas that changes most: its rate, and its pixels across for each of the screen's.
 * @param {import("playwright-core").Locator} figure
 */
async function dragRate(figure) {
  const { mouse } = figure.page();
  const screen = figure.locator(".screen[tabindex]").first();
  if ((await screen.count()) === 0) return undefined;
  await screen.hover();
  const box = await screen.boundingBox();
  if (!box) return undefined;
  const circle = async (/** @type {number} */ milliseconds) => {
    for (const end = performance.now() + milliseconds; performance.now() < end;) {
      const angle = performance.now() / 200;
      await mouse.move(box.x + box.width / 2 + 40 * Math.sin(angle), box.y + box.height / 2 + 12 * Math.cos(angle));
    }
    const look = (/** @type {HTMLCanvasElement[]} */ all) =>
      all.map((canvas) => ({
        count: Number(canvas.dataset.count ?? 0),
        share: canvas.width / canvas.clientWidth,
        time: performance.now(),
      }));
    return figure.locator(".screen canvas").evaluateAll(look);
  };
  await mouse.down();
  const before = await circle(settleMilliseconds);
  const after = await circle(timedMilliseconds);
  await mouse.up();
  const rates = after.map(({ count, share, time }, i) => ({
    rate: (1000 * (count - before[i].count)) / (time - before[i].time),
    share,
  }));
  return rates.reduce((best, each) => (each.rate > best.rate ? each : best));
}

const named = process.argv.slice(2).map((lesson) => `lessons/${lesson}.html`);
const pages =
  named.length > 0 ? named : ["index.html", ...readdirSync(`${build}/site/lessons`).map((file) => `lessons/${file}`)];
const browser = await launchChromium();
const results = [];
for (const file of pages) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(countPictures);
  await page.goto(siteAddress + file);
  const figures = await page.locator("figure").all();
  for (const figure of figures) await drawn(figure);
  const own = [];
  for (const figure of figures) {
    own.push(await dragRate(figure));
    await drawn(figure);
  }
  console.log(
    file.padEnd(36),
    own.map((each) => (each ? `${each.rate.toFixed(0)} (${each.share.toFixed(2)})` : "-").padEnd(11)).join(""),
  );
  results.push(...own.filter((each) => each !== undefined));
  await page.close();
}
await browser.close();
const [rates, shares] = [results.map(({ rate }) => rate), results.map(({ share }) => share)].map((all) =>
  all.sort((a, b) => a - b),
);
const spread = (/** @type {number[]} */ sorted) =>
  `least ${sorted[0].toFixed(2)}, median ${sorted[sorted.length >> 1].toFixed(2)}`;
console.log(
  `${rates.length} figures. Frames a second: ${spread(rates)}. In brackets, the draft's share of the width: ${spread(shares)}.`,
);
