// The exercise pages and the page for a reader's own light, as a student uses them.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { drawn, host, open, phone, picturesIn, press, saved, scanline, scratch, written } from "./support.js";

const editor = (page, name) => page.getByRole("textbox", { name: `The code of ${name}`, exact: true });
const codeIn = (page, name) =>
  editor(page, name).evaluate((root) =>
    [...root.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n"),
  );

async function write(page, name, code) {
  await editor(page, name).press("Control+a");
  await page.keyboard.insertText(code);
}

async function run(page) {
  await press(page, "Run");
  await drawn(page.locator("#exercise"));
  return page.locator("#verdict").textContent();
}

const litBy = (halfway) => `const float cosine = glm::dot(normal, to_light);
if (cosine <= 0) return 0.1F * clay;
const glm::vec3 h = ${halfway};
return clay * (0.1F + cosine) + 0.3F * std::pow(std::max(glm::dot(normal, h), 0.0F), 30.0F);`;
const rightLight = litBy("glm::normalize(to_light + glm::normalize(eye - position))");

test("a student errs, is told why, gets it right, and takes the work home", async (context) => {
  const { site, asked } = await host(context);
  const page = await open(context, `${site}exercises/6-lighting.html`);
  await write(page, "light", "const float a = 1;\nreturn clay * b;");
  assert.equal(await run(page), "It does not compile.");
  assert.match(await page.locator(".cm-line:nth-child(2) + .remark").textContent(), /undeclared identifier 'b'/);

  await write(page, "light", "for (volatile int i = 0; ; ) i = 1;");
  assert.equal(await run(page), "It did not finish.");
  assert.match(await page.locator("#remarks").textContent(), /stopped after 10 seconds/);

  await write(page, "light", litBy("glm::normalize(to_light + glm::normalize(position - eye))"));
  assert.equal(await run(page), "The picture is wrong.");
  assert.equal(new Set(await picturesIn(page, "#pictures canvas:not(.loupe)")).size, 3);
  await page.locator("#diagnosis h3").waitFor();
  assert.match(await page.locator("#diagnosis").textContent(), /reversed-view/);

  await write(page, "light", rightLight);
  assert.equal(await run(page), "That is right.");
  assert.equal(await page.locator("#diagnosis").textContent(), "");

  // A wrong answer to an earlier exercise counts only if the student says so. The compiler is not fetched again.
  asked.length = 0;
  await page.goto(`${site}exercises/3-hidden-surfaces.html`);
  await write(page, "passes", "return false;");
  await page.goto(`${site}exercises/6-lighting.html`);
  assert.equal(await run(page), "That is right.");
  await page.getByRole("combobox", { name: "For earlier exercises" }).selectOption("own");
  assert.equal(await run(page), "The picture is wrong.");
  assert.match(await page.locator("#gaps").textContent(), /exercise 3 has not passed/);
  assert.doesNotMatch(asked.join(), /compiler/);
  await page.goto(`${site}exercises/3-hidden-surfaces.html`);
  await press(page, "Start again");

  await page.goto(`${site}exercises/index.html`);
  assert.equal(await page.locator("li", { hasText: "Lighting" }).locator("small").textContent(), "✓ right");
  writeFileSync(join(scratch, "handout.zip"), await saved(page, "Download it as a folder"));
  execFileSync("unzip", ["-q", "handout.zip"], { cwd: scratch });
  assert.ok(String(written("handout/minimal/main.cpp")).includes("if (cosine <= 0) return 0.1F * clay;"));
  const env = { ...process.env, CXXFLAGS: "-O0" };
  const { stdout } = spawnSync(join(scratch, "handout/check"), ["5", "6", "7"], { encoding: "utf8", env });
  assert.match(stdout, /^5-clipping +right\n6-lighting +right\n7-gouraud +WRONG/);
});

test("code outlasts a reload with its undo, and a link's code is kept apart", async (context) => {
  const page = await open(context, "exercises/12-textures.html", phone);
  assert.match(await page.locator("#compiler").textContent(), /needs a web host/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
  await write(page, "texel", "// theirs </script><u>");
  await press(page, "Share");
  const link = await page.locator("dialog textarea").inputValue();
  await press(page, "Close");
  await write(page, "texel", "// mine");
  await page.reload();
  assert.equal(await codeIn(page, "texel"), "// mine");
  await press(page, "Undo");
  assert.match(await codeIn(page, "texel"), /theirs/);
  await press(page, "Redo");

  const other = await page.context().newPage();
  await other.goto(link);
  assert.equal(await codeIn(other, "texel"), "// theirs </script><u>");
  await write(other, "texel", "// theirs, changed");
  await other.reload();
  assert.equal(await codeIn(other, "texel"), "// theirs, changed");
  await page.reload();
  assert.equal(await codeIn(page, "texel"), "// mine");
  await other.getByRole("link", { name: "Exercises" }).first().click();
  await other.getByRole("link", { name: "Textures" }).click();
  assert.equal(await codeIn(other, "texel"), "// mine");
  await other.goto("about:blank");
  await other.goto(link);
  await write(other, "texel", "// theirs, changed");
  await press(other, "Make it my own");
  await page.reload();
  assert.equal(await codeIn(page, "texel"), "// theirs, changed");
  const history = page.getByRole("combobox", { name: "History" });
  await history.selectOption(await history.locator("option", { hasText: "// mine" }).getAttribute("value"));
  assert.equal(await codeIn(page, "texel"), "// mine");

  // The other tab follows, and Undo goes to the editor of the last change.
  await editor(other, "texel").getByText("// mine").waitFor();
  await write(other, "sample", "// second");
  await editor(page, "sample").getByText("// second").waitFor();
  await page.reload();
  await press(page, "Undo");
  assert.deepEqual([await codeIn(page, "texel"), await codeIn(page, "sample")], ["// mine", "return glm::vec3{0.5};"]);
});

test("the reader's own light gives the native build's pictures and band strengths", async (context) => {
  const page = await open(context, `${(await host(context)).site}exercises/light.html`);
  const figure = page.locator("figure");
  const settle = async () => {
    await drawn(page.locator("#own-light"));
    await drawn(figure);
  };
  // models/mach.toml's material.
  await write(
    page,
    "light",
    `glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    const float facing = glm::dot(normal, glm::normalize(to_light + glm::normalize(eye - position)));
    return glm::vec3(0.28F * (0.04F + diffuse) + (diffuse > 0 ? 0.7F * std::pow(std::max(facing, 0.0F), 30.0F) : 0));
  }`,
  );
  await settle();
  const flags = ["@models/mach.toml", "--size", "420x330", "--fov", "25", "--rotate=-32,165,0"];
  scanline("compare", ...flags, "--report", "bands.json", "-o", "bands.png");
  const expected = JSON.parse(written("bands.json")).panels.map((panel) => 1000 * panel.mach_picture);
  const notes = await figure.locator(".note").allTextContents();
  const pictures = await picturesIn(figure);
  ["flat", "gouraud", "phong"].forEach((shading, i) => {
    assert.ok(
      Math.abs(parseFloat(notes[i].replace("Band strength ", "")) / expected[i] - 1) < 0.03,
      `${notes[i]} for ${expected[i]}`,
    );
    writeFileSync(join(scratch, "own.png"), Buffer.from(pictures[i].split(",")[1], "base64"));
    assert.ok(
      JSON.parse(scanline("diagnose", flags[0], "own.png", ...flags.slice(1), "--shading", shading, "--json")).matches,
    );
  });

  await write(page, "light", "int nothing;");
  await settle();
  assert.match(await page.locator("#remarks").textContent(), /must define glm::vec3 light/);
  await press(page, "Toon");
  await settle();
  assert.notDeepEqual(await picturesIn(figure), pictures);
  assert.equal(await page.locator("#remarks").textContent(), "");
});
