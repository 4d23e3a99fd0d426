// Handling a figure: by mouse, finger and keys.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { build, drag, drawn, host, open, phone, picturesIn, press, scanline, written } from "./support.js";

async function openFigure(context, address, options) {
  const figure = (await open(context, address, options)).locator("figure").first();
  await drawn(figure);
  return figure;
}

/** Which of the figure's pictures, and which of its plots, the action changes. */
async function changesOf(figure, action) {
  const look = () => Promise.all([picturesIn(figure), picturesIn(figure, ".plots")]);
  const before = await look();
  await action();
  await drawn(figure);
  return (await look()).map((all, kind) => all.map((picture, i) => picture !== before[kind][i]));
}

async function swipe(screen, right, down) {
  const session = await screen.page().context().newCDPSession(screen.page());
  const { x, y, width, height } = await screen.boundingBox();
  const touch = (type, share) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [{ x: x + width / 2 + share * right, y: y + height / 2 + share * down }],
    });
  await touch("touchStart", 0);
  for (let step = 1; step <= 6; ++step) await touch("touchMove", step / 6);
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

const [all, none] = [true, false].map((changed) => [changed, changed, changed]);

test("the front page's plots follow the ball, the light, the line and the sliders, and its address keeps them", async (context) => {
  const figure = await openFigure(context, "index.html");
  const page = figure.page();
  const first = await picturesIn(figure, "canvas");
  const screen = figure.locator(".screen").nth(1);
  for (const [what, expected] of Object.entries({ model: [all, all], light: [all, all], line: [none, all] })) {
    await press(figure, what);
    assert.deepEqual(await changesOf(figure, () => drag(screen, 30, 20)), expected, what);
  }
  await press(figure, "model");
  await screen.locator(".line").hover({ force: true });
  const dragLine = async () => {
    const { x, y } = await screen.locator(".line").boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + 100, y - 40, { steps: 3 });
    await page.mouse.up();
  };
  assert.deepEqual(await changesOf(figure, dragLine), [none, all]);
  for (const name of ["shininess", "segments"]) {
    assert.deepEqual(
      await changesOf(figure, () => drag(figure.getByRole("slider", { name }), 30, 0)),
      [all, all],
      name,
    );
  }
  await page.waitForURL(/1\.segments=/);
  assert.deepEqual(
    await picturesIn(await openFigure(context, page.url()), "canvas"),
    await picturesIn(figure, "canvas"),
  );
  await press(figure, "Reset");
  await drawn(figure);
  assert.deepEqual(await picturesIn(figure, "canvas"), first);
});

test("its band strengths are those of compare", async (context) => {
  const figure = await openFigure(context, "index.html");
  scanline("compare", "--size", "420x330", "--fov", "20.5", "--report", "bands.json", "-o", "bands.png");
  const expected = JSON.parse(written("bands.json")).panels.map((panel) => 1000 * panel.mach_picture);
  const shown = (await figure.locator(".note").allTextContents()).map((note) =>
    parseFloat(note.replace("Band strength ", "")),
  );
  expected.forEach((strength, i) => assert.ok(Math.abs(shown[i] / strength - 1) < 0.02, `${shown[i]} for ${strength}`));
});

test("a finger turns a figure sideways, scrolls past it downwards, and explains a pixel with a tap", async (context) => {
  const figure = await openFigure(context, "lessons/silhouette.html", phone);
  const page = figure.page();
  const screen = figure.locator(".screen").first();
  assert.deepEqual((await changesOf(figure, () => swipe(screen, 60, 10)))[0], [true, true]);
  await screen.tap();
  await page.locator("dialog .worksheet").waitFor();
  await page.getByRole("button", { name: "Close" }).tap();
  const scrolled = await page.evaluate(() => scrollY);
  assert.deepEqual((await changesOf(figure, () => swipe(screen, 0, -120)))[0], [false, false]);
  assert.notEqual(await page.evaluate(() => scrollY), scrolled);
});

test("the keys alone turn a figure, explain it and slide its control, and a verdict is then withdrawn", async (context) => {
  const figure = await openFigure(context, "lessons/lost-highlight.html");
  const page = figure.page();
  assert.ok(await figure.getByText(": lost").isVisible());
  while (!(await page.evaluate(() => document.activeElement.matches(".screen")))) await page.keyboard.press("Tab");
  assert.deepEqual((await changesOf(figure, () => page.keyboard.press("ArrowRight")))[0], all);
  assert.ok(await figure.getByText(": lost").isHidden());
  await page.keyboard.press("Enter");
  await page.locator("dialog .worksheet").waitFor();
  await page.keyboard.press("Escape");
  for (let i = 0; i < 3; ++i) await page.keyboard.press("Tab");
  assert.deepEqual((await changesOf(figure, () => page.keyboard.press("Home")))[0], all);
  assert.equal(await figure.locator(".value").textContent(), "5");
});

test("a pixel's explanation is of the pixel that was clicked, and leads to the same scene in the playground", async (context) => {
  const figure = await openFigure(context, "lessons/silhouette.html");
  const page = figure.page();
  const screen = figure.locator(".screen").first();
  await screen.click({ position: { x: 150, y: 170 } });
  await page.locator("dialog .worksheet").waitFor();
  const [x, y] = await page
    .locator("dialog h2 input")
    .evaluateAll((fields) => fields.map((field) => field.valueAsNumber));
  assert.ok(Math.hypot(x - 150, y - 170) < 2);
  const bytes = await screen
    .locator("canvas")
    .evaluate((canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data], [x, y]);
  await page.getByText(`The marked pixel is (${bytes.slice(0, 3).join(", ")})`).waitFor();
  const [picture] = await picturesIn(figure);
  await page.getByRole("link", { name: "Open in the playground" }).click();
  await drawn(page.locator("#playground"));
  assert.deepEqual(await picturesIn(page, "#frame canvas"), [picture]);
});

test("a question's command runs as the native program does, and can be changed", async (context) => {
  const question = (await open(context, "lessons/creases.html")).locator(".question").nth(1);
  await question.locator(".run").click();
  const words = (await question.locator("code").textContent()).split(/\s+/).slice(1);
  assert.equal(await question.locator("pre").textContent(), scanline(...words));
  await question.locator("textarea").fill("scanline render cube --size 32x24 -o 'a b.png'");
  await press(question, "Run");
  assert.equal(await question.getByRole("img", { name: "a b.png" }).getAttribute("width"), "32");
  await question.locator("textarea").fill("scanline render cube --shadng flat");
  await press(question, "Run");
  assert.match(await question.locator("pre.problem").textContent(), /did you mean '--shading'/);
});

test("a web host can serve it from any folder, in the dark, with no WebGL", async (context) => {
  const { site, asked } = await host(context);
  const figure = await openFigure(context, `${site}index.html`, { colorScheme: "dark" });
  const page = figure.page();
  await drawn(page.locator(".cards canvas").first());
  assert.deepEqual(await picturesIn(figure), await picturesIn(await openFigure(context, "index.html")));
  const [paper, ink] = await page.evaluate(() =>
    ["backgroundColor", "color"].map((name) => getComputedStyle(document.body)[name].match(/\d+/)[0]),
  );
  assert.ok(Number(paper) + 150 < Number(ink));
  assert.doesNotMatch(readFileSync(`${build}/site/site.js`, "utf8"), /webgl|webgpu/i);
  assert.doesNotMatch(asked.join(), /exercises/);
});

test("a finger can drag upwards or downwards where a caption asks for that", async (context) => {
  for (const lesson of ["zigzag", "perspective"]) {
    const page = await open(context, `lessons/${lesson}.html`, phone);
    const figure = page.locator("figure", { hasText: /Drag (up|down)wards/ });
    await drawn(figure);
    const scrolled = await page.evaluate(() => scrollY);
    assert.ok((await changesOf(figure, () => swipe(figure.locator(".screen").first(), 0, -30)))[0][0], lesson);
    assert.equal(await page.evaluate(() => scrollY), scrolled);
  }
});

test("a figure's state outlasts a quick reload, the link to the course, and Back", async (context) => {
  const figure = await openFigure(context, "index.html");
  const page = figure.page();
  const segments = () => figure.locator("label", { hasText: "segments" }).locator(".value").textContent();
  const change = () => figure.getByRole("slider", { name: "segments" }).press("ArrowRight");
  await change();
  await page.reload();
  assert.equal(await segments(), "20");
  await change();
  await page.getByRole("link", { name: "Course", exact: true }).click();
  await page.locator(".cards a").first().click();
  await page.waitForURL(/lessons/);
  await page.goBack();
  assert.equal(await segments(), "24");
  await page.getByRole("link", { name: "Pipeline", exact: true }).click();
  await page.getByRole("link", { name: "Course", exact: true }).click();
  await page.waitForURL(/1\.segments=24/);
  assert.equal(await segments(), "24");
});

test("the front page's band strengths are in sight at 1280 x 800", async (context) => {
  const page = await open(context, "index.html", { viewport: { width: 1280, height: 800 } });
  const { y, height } = await page.getByText("Band strength").first().boundingBox();
  assert.ok(y + height <= 800, `they end at ${y + height}`);
});

test("a figure can be linked to, shown alone and embedded, and says what it shows", async (context) => {
  const { site } = await host(context);
  const page = await open(context, `${site}lessons/lost-highlight.html`);
  const figure = page.locator("figure").nth(1);
  await drawn(figure);
  const screen = figure.locator(".screen").first();
  assert.match(await screen.getAttribute("aria-label"), /A picture of: sphere. It is drawn with phong shading/);
  await drag(screen, 30, 10);
  await press(figure, "Share");
  const [link, html] = await page.locator("dialog textarea").evaluateAll((all) => all.map(({ value }) => value));
  await press(page, "Close");
  await drawn(figure);

  const linked = (await open(context, link)).locator("figure").nth(1);
  await linked.and(linked.page().locator('[aria-busy="false"]')).waitFor(); // It is drawn only if it is in sight.
  assert.deepEqual(await picturesIn(linked), await picturesIn(figure));

  const { width } = await screen.boundingBox();
  await press(figure, "Full screen");
  await page.waitForFunction(() => document.fullscreenElement);
  assert.ok((await screen.boundingBox()).width > width);
  assert.ok(await figure.evaluate((root) => root.scrollHeight <= root.clientHeight));
  await press(figure, "Leave full screen");
  await page.waitForFunction(() => !document.fullscreenElement);
  assert.equal((await screen.boundingBox()).width, width);

  await page.goto(`${site}pipeline.html`);
  await page.setContent(`<link rel="icon" href="data:,">${html}`);
  const embedded = page.frameLocator("iframe").locator("figure.alone.changed[aria-busy=false]");
  await embedded.waitFor();
  assert.match(await embedded.locator("figcaption").textContent(), /^Figure 2/);
});
