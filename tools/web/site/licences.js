// The notices of all that the site holds.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { pathOf, textOf } from "./source_files.js";

const compiledIn =
  "emscripten fonts-dejavu-core libcli11-dev libdeflate-dev libdraco-dev libfast-float-dev libglm-dev libhwy-dev libmeshoptimizer-dev libpugixml-dev libstb-dev libtinyexr-dev libtinygltf-dev libtinyobjloader-dev libtomlplusplus-dev libutf8proc-dev libwebp-dev libzip-dev nlohmann-json3-dev zlib1g";

/** @param {string} file */
const systemNotice = (file) =>
  existsSync(file) ? readFileSync(file, "utf8") : "Under its own licence, which is not on this system.";

/** npm's packages that are shipped: package.json's "dependencies", and theirs. */
function packageNotices() {
  /** @type {{packages: Record<string, {dev?: boolean, license?: string}>}} */
  const { packages } = JSON.parse(textOf("../../../package-lock.json"));
  const shipped = Object.entries(packages).filter(([folder, { dev }]) => folder && !dev);
  return shipped.map(([folder, { license }]) => {
    const files = readdirSync(pathOf(`../../../${folder}`)).filter((name) => /^licen[cs]e/i.test(name));
    const texts = files.map((name) => textOf(`../../../${folder}/${name}`));
    return [folder.replace(/.*node_modules\//, ""), texts.join("\n") || `Its licence is ${license}.`];
  });
}

export function licences() {
  const clang = `The compiler is Clang and LLD, with libc++ and wasi-libc, as built by the YoWASP project. They are under
the Apache License 2.0 with LLVM Exceptions: see https://llvm.org/LICENSE.txt and https://github.com/WebAssembly/wasi-libc.

${systemNotice("/usr/share/common-licenses/Apache-2.0")}`;
  const notices = [
    ["scanline", textOf("../../../LICENSE")],
    ["LLVM", clang],
    ...packageNotices(),
    ...compiledIn.split(" ").map((name) => [name, systemNotice(`/usr/share/doc/${name}/copyright`)]),
  ];
  return notices.map(([name, text]) => `===== ${name} =====\n\n${text}\n`).join("\n");
}
