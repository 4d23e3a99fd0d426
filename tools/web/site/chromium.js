// Opens the built site in headless Chromium, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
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

/** Serves the site from a folder of a host on this machine. `asked` collects the paths that are asked for. */
export async function serveSite() {
  /** @type {string[]} */
  const asked = [];
  /** @type {Record<string, string>} */
  const types = { css: "text/css", html: "text/html", js: "text/javascript" };
  const server = createServer(async ({ url = "" }, response) => {
    asked.push(url);
    const path = new URL(url, "http://host").pathname.replace("/a/course", "");
    const bytes = await readFile(`${build}/site${path}`).catch(() => undefined);
    response
      .writeHead(bytes ? 200 : 404, { "Content-Type": types[path.replace(/.*\./, "")] ?? "application/octet-stream" })
      .end(bytes);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { site: `http://127.0.0.1:${port}/a/course/`, asked, close: () => server.close().closeAllConnections() };
}

/**
 * Scrolls to a part of a page, and waits for its finished picture.
 * @param {import("playwright-core").Locator} part
 */
export async function drawn(part) {
  await part.scrollIntoViewIfNeeded();
  await part.and(part.page().locator('[aria-busy="false"]')).waitFor({ state: "attached", timeout: 300_000 });
}
