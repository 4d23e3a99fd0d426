// Opens the built site in headless Chromium, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const build = resolve(process.env.SCANLINE_BUILD ?? "build");
export const siteAddress = `${pathToFileURL(build)}/site/`;

/** That on the path, or the one that CHROMIUM names. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Scrolls to a part of a page, and waits for its finished picture.
 * @param {import("playwright-core").Locator} part
 */
export async function drawn(part) {
  await part.scrollIntoViewIfNeeded();
  await part.and(part.page().locator('[aria-busy="false"]')).waitFor({ state: "attached", timeout: 300_000 });
}
