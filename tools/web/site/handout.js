// The handout for the exercise pages, from the same script that writes a teacher's.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { openCompiled } from "./compiled.js";
import { pathOf } from "./source_files.js";

/** @import { Files, Handout } from "../script/exercises/types.js" */

function unfinishedHandout() {
  const folder = mkdtempSync(join(tmpdir(), "scanline-"));
  try {
    const script = pathOf("../../handout/for_site.py");
    const described = execFileSync(process.env.PYTHON ?? "python3", ["-B", script, folder], { encoding: "utf8" });
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
    const files = names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name))]);
    return { described: JSON.parse(described), files: /** @type {Files} */ (Object.fromEntries(files)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * The site's own renderer draws the right pictures, so the site needs no native build.
 * @param {string} compiled
 * @returns {Promise<{handout: Handout, files: Files}>}
 */
export async function makeHandout(compiled) {
  const { described, files } = unfinishedHandout();
  const folders = Object.keys(files).flatMap((name) => /^exercises\/(.*)\/README\.md$/.exec(name)?.[1] ?? []);
  const exercises = [];
  for (const folder of folders.sort((a, b) => parseInt(a) - parseInt(b))) {
    const own = `exercises/${folder}`;
    const { program } = await openCompiled(compiled);
    for (const [name, bytes] of Object.entries(files)) if (name.startsWith(`${own}/`)) program.store({ name, bytes });
    const ran = program.run([
      "render",
      `${own}/scene.toml`,
      "-o",
      `${own}/right.png`,
      "--dump",
      `picture=${own}/right.ppm`,
    ]);
    if (ran.status !== 0) throw new Error(ran.printed);
    for (const { name, bytes } of ran.files) files[name] = bytes;
    exercises.push({
      folder,
      title: /^# \d+\. (.*)/.exec(new TextDecoder().decode(files[`${own}/README.md`]))?.[1] ?? "",
    });
  }
  const zip = Buffer.from(zipSync(files, { level: 9, mtime: "2020-01-01" })).toString("base64");
  return { handout: { ...described, exercises, zip }, files };
}
