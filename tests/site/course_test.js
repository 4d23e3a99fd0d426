// What is in the lessons, and that every page draws it.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { openCompiled } from "../../tools/web/site/compiled.js";
import { paragraphs } from "../../tools/web/site/markup.js";
import { build, drawn, open, phone, scanline } from "./support.js";

const site = join(build, "site");
const files = readdirSync(site, { recursive: true }).map((name) => join(site, name));
const { ask } = await openCompiled(join(build, "web"));
const { front, lessons } = ask("course");

test("the site has the command line's lessons, is under 15 MB without its compiler, and has no broken link", () => {
  assert.deepEqual(
    lessons.map(({ name }) => name),
    scanline("lesson").match(/^\S+/gm),
  );
  assert.ok(
    files.filter((file) => !file.includes("compiler")).reduce((sum, file) => sum + statSync(file).size, 0) < 15e6,
  );
  for (const file of files.filter((name) => name.endsWith(".html"))) {
    for (const [, link, anchor] of readFileSync(file, "utf8").matchAll(
      / (?:href|src)="(?!data:)([^"#]+)(?:#([^"]+))?"/g,
    )) {
      const target = join(dirname(file), link);
      assert.ok(existsSync(target), `${file} links to ${link}`);
      if (anchor) assert.ok(readFileSync(target, "utf8").includes(`id="${anchor}"`), `${file} links to #${anchor}`);
    }
  }
});

test("a lesson's text stays text, and bad TeX is refused", () => {
  assert.doesNotMatch(
    paragraphs("<img src=x> <script>1</script> [a](javascript:alert(1)) ![b](https://example.org/b) `<i>`"),
    /<(img|script|a|i)\b/,
  );
  assert.match(paragraphs("so $a_1 * b_2 * c$."), /<annotation[^>]*>a_1 \* b_2 \* c/);
  assert.throws(() => paragraphs("$\\nosuch$"), /Undefined control sequence/);
});

/** The values at the ends of a control. */
function extremes(control) {
  if (control.kind === "flag") return ["false", "true"];
  if (control.kind === "choice") return control.choices;
  const whole = (number) =>
    control.component === undefined
      ? String(number)
      : control.value.split(",").with(control.component, number).join(",");
  return [control.low, control.high].map(whole);
}

test("every control changes its figure, and can go to both of its ends", () => {
  for (const { name, passages } of [front, ...lessons]) {
    passages.forEach(({ figure }, passage) => {
      // A point may leave the model, which its diagram then says.
      for (const control of figure?.controls.filter(({ key }) => key !== "point") ?? []) {
        const where = `${name}, section ${passage + 1}, ${control.key}`;
        const answers = extremes(control).map((value) => {
          const panels = control.panels.map((panel) => ({ panel, scale: 1, state: { [control.key]: value } }));
          return ask("figure", { lesson: name, passage, draft: 0.25, panels }).panels;
        });
        assert.deepEqual(
          answers.flat().flatMap(({ error }) => error ?? []),
          [],
          where,
        );
        const bytes = answers.map((panels) =>
          Buffer.concat(panels.map(({ picture, strip }) => (control.key === "line" ? strip : picture).bytes)),
        );
        const lineMissesModel = control.key === "line"; // At both of its ends.
        assert.equal(
          bytes.some((each) => !each.equals(bytes[0])),
          !lineMissesModel,
          where,
        );
      }
    });
  }
});

/** In the page. */
function coloursIn(canvases) {
  return canvases.map(
    (canvas) =>
      new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
        .size,
  );
}

for (const { name, questions } of lessons) {
  test(`${name} draws its figures and fits a phone`, async (context) => {
    const page = await open(context, `lessons/${name}.html`, phone);
    for (const figure of await page.locator("figure").all()) await drawn(figure);
    assert.ok(Math.min(...(await page.locator(".screen canvas").evaluateAll(coloursIn))) > 1);
    assert.deepEqual(await page.locator(".problem:visible").allTextContents(), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
    assert.ok((await page.locator(".katex-display").count()) > 0);
    assert.doesNotMatch(await page.locator("article").innerText(), /\$|\*\*/);
    assert.equal(await page.locator(".question").count(), questions.length);
  });
}
