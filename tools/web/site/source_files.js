// The project's own files, by their paths from this folder.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const pathOf = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));
export const textOf = (/** @type {string} */ path) => readFileSync(pathOf(path), "utf8");

/**
 * A script or a style sheet, with all that it imports.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
export function bundle(entry, options = {}) {
  const { outputFiles = [] } = buildSync({
    entryPoints: [pathOf(entry)],
    bundle: true,
    write: false,
    outdir: "/",
    entryNames: "site",
    // Each of KaTeX's fonts comes in three formats, and any browser that runs the renderer takes the first.
    loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
    assetNames: "fonts/[name]",
    // Clang's package also serves Node.js, and looks for its files beside itself.
    external: ["node:*"],
    define: { "import.meta.url": '"file:///"' },
    ...options,
  });
  return outputFiles;
}
