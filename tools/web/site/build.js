// node build.js COMPILED SITE: writes the site, from the folder that holds Emscripten's scanline.js and scanline.wasm.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { openCompiled } from "./compiled.js";
import { compilerFiles } from "./compiler_kit.js";
import { exercisePages } from "./exercise_pages.js";
import { makeHandout } from "./handout.js";
import { licences } from "./licences.js";
import { dataElement } from "./markup.js";
import { frontPage, lessonPage, page } from "./pages.js";
import { bundle, textOf } from "./source_files.js";

const [compiled, site] = process.argv.slice(2);

// The same program that the pages run tells what is in the lessons and the settings table.
const { glue, wasm, ask } = await openCompiled(compiled);

function pipelinePage() {
  const text = textOf("pipeline.toml");
  const { settings } = ask("frame", { text });
  const offered = ["object.0.shape", "shading", "cull", "shadows"];
  const controls = offered.map((key) => ({
    ...ask("settings").controls.find((control) => control.key === key),
    value: settings?.[key].value,
  }));
  return textOf("pipeline.html") + dataElement("scene", { text, controls });
}

/** @param {import("../script/answers.js").Article} ownLight */
async function exerciseFiles(ownLight) {
  const made = await makeHandout(compiled);
  const { parts, files } = await compilerFiles(compiled, made.handout);
  return {
    ...exercisePages(made, ownLight, parts),
    "exercises/exercises.js": bundle("../script/exercises/main.js", { minify: true })[0].contents,
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`exercises/compiler/${name}`, bytes])),
  };
}

async function siteFiles() {
  const { front, own_light, lessons } = ask("course");
  const pipeline = dataElement("pipeline", textOf("../../../src/pipeline/pipeline.h"));
  const renderer = {
    script: `${glue};\n${bundle("../script/worker.js")[0].text}`,
    wasm: gzipSync(wasm).toString("base64"),
  };
  const bundled = [...bundle("../script/main.js"), ...bundle("../style/site.css")];
  return {
    "index.html": frontPage(front, lessons),
    ...Object.fromEntries(lessons.map(({ name }, index) => [`lessons/${name}.html`, lessonPage(lessons, index)])),
    "pipeline.html": page("pipeline.html", "The pipeline, step by step", pipelinePage() + pipeline),
    "playground.html": page(
      "playground.html",
      "Playground",
      textOf("playground.html") + pipeline + dataElement("settings-table", ask("settings")),
    ),
    ...(await exerciseFiles(own_light)),
    "renderer.js": `window.scanlineProgram = ${JSON.stringify(renderer)};\n`,
    "licences.txt": licences(),
    ...Object.fromEntries(bundled.map(({ path, contents }) => [path, contents])),
  };
}

try {
  const files = await siteFiles();
  const partial = `${site}.partial`;
  rmSync(partial, { recursive: true, force: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(partial, name)), { recursive: true });
    writeFileSync(join(partial, name), contents);
  }
  rmSync(site, { recursive: true, force: true });
  renameSync(partial, site);
} catch (error) {
  console.error(`The site was not written: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
}
