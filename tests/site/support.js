import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { build, drawn, launchChromium, serveSite, siteAddress } from "../../tools/web/site/chromium.js";

export { build, drawn, siteAddress };

export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
export const scratch = mkdtempSync(join(tmpdir(), "scanline-"));
const browser = await launchChromium();
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

export async function host(test) {
  const served = await serveSite();
  test.after(served.close);
  return served;
}

/** The test fails if the page throws, or asks for anything but the site's own files. */
export async function open(test, address, options = {}) {
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options })).newPage();
  page.setDefaultTimeout(120_000);
  const url = new URL(address, siteAddress);
  const site = url.protocol === "file:" ? siteAddress : url.origin;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url().startsWith(site) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  test.after(async () => {
    await page.context().close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url.href);
  return page;
}

/** The native program, in the scratch folder. */
export const scanline = (...words) =>
  execFileSync(join(build, "scanline"), words, { cwd: scratch, encoding: "utf8", stdio: "pipe" });
export const written = (name) => readFileSync(join(scratch, name));

export const picturesIn = (part, selector = ".screen canvas") =>
  part.locator(selector).evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));

/** With the mouse, from the middle. */
export async function drag(target, right, down) {
  const { mouse } = target.page();
  await target.hover();
  const { x, y, width, height } = await target.boundingBox();
  await mouse.down();
  await mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
  await mouse.up();
}

export const press = (part, name) => part.getByRole("button", { name, exact: true }).click();

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}
