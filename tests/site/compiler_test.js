// The pages' own compiler and sandbox, without a browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { compilerRemarks, crashRemarks } from "../../tools/web/script/exercises/remarks.js";
import { runInSandbox } from "../../tools/web/script/exercises/sandbox.js";
import { exerciseBuild, lightBuild } from "../../tools/web/script/exercises/sources.js";
import { build } from "../../tools/web/site/chromium.js";
import { kitOf, startClang } from "../../tools/web/site/compiler_kit.js";
import { lightExamples } from "../../tools/web/site/exercise_pages.js";

const site = join(build, "site");
const clang = await startClang(kitOf(site));
const handout = JSON.parse(readFileSync(join(site, "exercises/handout.js"), "utf8").replace(/^[^{]*|;\s*$/g, ""));
const handedOut = Object.entries(unzipSync(Buffer.from(handout.zip, "base64")));

const bodiesOf = (number, kind) =>
  Object.fromEntries(handout.cuts.filter(({ exercise }) => exercise === number).map((cut) => [cut.name, cut[kind]]));

async function attempt(number, ...groups) {
  const code = Object.assign({}, ...groups);
  const { wasm, printed } = await clang.build(exerciseBuild(handout, groups));
  if (!wasm) return { remarks: compilerRemarks(printed, code) };
  const { folder } = handout.exercises[number - 1];
  const own = handedOut.filter(([name]) => name.includes(`/${folder}/`));
  const files = Object.fromEntries(own.map(([name, bytes]) => [name.replace(/.*\//, ""), bytes]));
  const ran = await runInSandbox({ wasm, words: [folder.replace(/^\d+-/, ""), ".", "yours"], files, seconds: 60 });
  const places = await clang.locate({ wasm, stack: ran.crash?.stack ?? "" });
  return { ...ran, remarks: [...crashRemarks({ ...ran, ...places }, code), ...compilerRemarks(printed, code)] };
}

handout.exercises.forEach(({ folder }, i) => {
  test(`${folder} passes with its answer, and fails as it is handed out`, async () => {
    const { status, remarks, printed } = await attempt(i + 1, bodiesOf(i + 1, "answer"));
    assert.deepEqual({ status, remarks, printed }, { status: 0, remarks: [], printed: "" });
    assert.equal((await attempt(i + 1, bodiesOf(i + 1, "stub"))).status, 1);
  });
});

test("our answers call the reader's functions, and the checker calls the reader's earlier answers", async () => {
  assert.equal((await attempt(4, { perspective_weight: "return fraction;" })).status, 1);
  assert.equal((await attempt(12, { perspective_weight: "return fraction;" }, bodiesOf(12, "answer"))).status, 1);
});

test("slips that no picture shows are caught", async () => {
  const { passes } = bodiesOf(3, "answer");
  assert.equal((await attempt(3, { passes: passes.replace(" > ", " >= ") })).status, 3);
  const { clip_at } = bodiesOf(5, "answer");
  const unswapped = clip_at.replace(/if .*std::swap.*/, "").replace("std::max(distance(from), 0.0)", "distance(from)");
  assert.equal((await attempt(5, { clip_at: unswapped })).status, 3);
});

test("errors and crashes are put at their lines", async () => {
  for (const [sample, line, expected] of [
    ["\nreturn nothing;", 2, /undeclared identifier 'nothing'/],
    ["std::vector<glm::vec3> v;\nstd::sort(v.begin(), v.end());\nreturn {};", 2, /invalid operands/],
    ["return texels[0] * 0.5;", 1, /Are floats mixed with doubles/],
    ["if (true) {\nreturn {};", 2, /braces/],
    ["\n\nreturn texels[64];", 3, /index is out of range/],
    ["\nreturn texels.at(64);", 2, /index is out of range/],
    ["int zero = width - height;\nreturn texels[width / zero];", 2, /divided by zero/],
    ['\nthrow std::runtime_error("mine");', 2, /^mine$/],
    ["\nassert(width == 0);\nreturn {};", 2, /width == 0/],
    ["std::vector<std::array<char, 99999>> v;\nfor (;;) v.emplace_back();", 2, /out of memory/],
  ]) {
    const [first] = (await attempt(12, { sample })).remarks;
    assert.deepEqual([first.file, first.line], ["sample", line], sample);
    assert.match(first.message, expected);
  }
});

test("each example of a light compiles with no remark", async () => {
  for (const { name, code } of lightExamples()) {
    const { wasm, printed } = await clang.build(lightBuild(code));
    assert.ok(wasm && printed === "", `${name}: ${printed}`);
  }
});

test("a program can import nothing but the sandbox's own calls", async () => {
  const imported = (module, name) => `__attribute__((import_module("${module}"), import_name("${name}"))) int outside();
    glm::vec3 light(const glm::vec3&, const glm::vec3&) { return glm::vec3(outside()); }`;
  for (const code of [imported("constructor", "constructor"), imported("wasi_snapshot_preview1", "constructor")]) {
    const { wasm } = await clang.build(lightBuild(code));
    await assert.rejects(runInSandbox({ wasm, words: [], files: {}, seconds: 1 }), /Import #\d/);
  }
});
