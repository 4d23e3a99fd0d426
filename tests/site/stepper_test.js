import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { drawn, open, phone, picturesIn, press, scanline } from "./support.js";

test("stepping by pixel, scanline, polygon and stage marks the source, and agrees with explain", async (context) => {
  const page = await open(context, "pipeline.html", phone);
  const stepper = page.locator("#stepper");
  const step = async (name) => {
    await press(stepper, name);
    await drawn(stepper);
  };
  const marked = async () =>
    (await stepper.locator(".running i").allTextContents()).map((comment) => Number(comment[3])).sort();
  const at = async () => ({
    face: Number(/Face (\d+)/.exec(await page.locator("#subject").textContent())[1]),
    y: Number(/\d+/.exec(await page.locator("#scanline").textContent())),
    x: Number(/[Pp]ixel (\d+)/.exec(await page.locator("#along").textContent())[1]),
  });
  await drawn(stepper);
  const start = await at();
  await step("Forward one pixel");
  assert.deepEqual(await at(), { ...start, x: start.x + 1 });
  assert.deepEqual(await marked(), [7, 8]);
  const explained = JSON.parse(
    scanline("explain", resolve("tools/web/site/pipeline.toml"), "--pixel", `${start.x + 1},${start.y}`, "--json"),
  );
  const { depth } = explained.fragments.find(({ face }) => face === start.face);
  assert.match(await page.locator("#along").textContent(), new RegExp(`depth ${depth.toFixed(4)}`));

  await step("Forward one scanline"); // To the end of this one.
  await step("Forward one scanline");
  assert.equal((await at()).y, start.y + 1);
  assert.deepEqual(await marked(), [6, 7, 8]);
  for (let i = 0; i < 3; ++i) await step("Forward one polygon");
  assert.notEqual((await at()).face, start.face);
  assert.deepEqual(await marked(), [1, 2, 3, 4, 5, 6, 7, 8]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
  const [first, last] = await Promise.all(["#title", "#along"].map((id) => page.locator(id).boundingBox()));
  assert.ok(last.y + last.height - first.y <= phone.viewport.height, "the buttons, pictures and sums share a screen");

  const before = await at();
  await page.locator("#scene-controls").getByLabel("shading").selectOption("phong");
  await page
    .locator("#along", { hasText: "unit length" })
    .or(page.locator("#left", { hasText: "N_left" }))
    .first()
    .waitFor();
  assert.deepEqual(await at(), before);
  await page.locator("#scene-controls").getByLabel("shading").selectOption("gouraud");
  await page.locator("#left", { hasText: "I_left" }).waitFor();
  await step("Diffuse light");
  assert.match(await stepper.locator(".running").textContent(), /Light the corners/);

  await step("2. Clip");
  assert.deepEqual(await marked(), [2]);
  await step("Next stage");
  assert.deepEqual(await marked(), [3]);
  await page.waitForURL(/stage=5&/);
  const shared = (await open(context, page.url())).locator("#stepper");
  await drawn(shared);
  assert.deepEqual(await picturesIn(shared), await picturesIn(stepper));
});
