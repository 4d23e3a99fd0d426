// The front page, a lesson and an exercise in Firefox and WebKit. Playwright cannot drive the system's own builds of
// those, so this speaks WebDriver. `make test-browsers` runs it under Xvfb.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { serveSite, siteAddress } from "../../tools/web/site/chromium.js";

const browsers = [
  { name: "Firefox", driver: "geckodriver", port: 4571, wanted: { "moz:firefoxOptions": { args: ["-headless"] } } },
  { name: "WebKit", driver: "WebKitWebDriver", port: 4572, wanted: {} },
];

async function eventually(attempt) {
  for (let tries = 0; tries < 600; tries++, await pause(200)) {
    const value = await attempt().catch(() => undefined);
    if (value) return value;
  }
  assert.fail(`never came true: ${attempt}`);
}

/** Gives a function that sends one command to the browser. */
async function start(context, { driver, port, wanted }) {
  const server = spawn(driver, [`--port=${port}`], { stdio: "ignore" });
  const send = async (method, path, body) => {
    const headers = { "Content-Type": "application/json" };
    const answer = await fetch(`http://127.0.0.1:${port}/${path}`, { method, headers, body: JSON.stringify(body) });
    const { value } = await answer.json();
    assert.ok(answer.ok, value?.message);
    return value;
  };
  let session = "";
  context.after(() => send("DELETE", session).finally(() => server.kill()));
  await eventually(() => send("GET", "status"));
  session = `session/${(await send("POST", "session", { capabilities: { alwaysMatch: wanted } })).sessionId}`;
  return (path, body) => send("POST", `${session}/${path}`, body);
}

/** In the page: the first figure's pictures, once they are finished. */
function finishedPictures() {
  const figure = document.querySelector("figure");
  figure.scrollIntoView();
  if (figure.getAttribute("aria-busy") !== "false") return null;
  return [...figure.querySelectorAll(".screen canvas")].map((canvas) => canvas.toDataURL());
}

for (const browser of browsers) {
  test(`${browser.name} draws the front page and a lesson, and a drag turns the model`, async (context) => {
    const send = await start(context, browser);
    const run = (inPage) => send("execute/sync", { script: `return (${inPage})()`, args: [] });
    for (const address of ["lessons/shadow-volumes.html", "index.html"]) {
      await send("url", { url: siteAddress + address });
      const pictures = await eventually(() => run(finishedPictures));
      assert.ok(pictures.length > 1 && pictures.every((picture) => picture.length > 3000), address);
      assert.equal(new Set(pictures).size, pictures.length, address);
    }

    const before = await run(finishedPictures);
    const origin = await send("element", { using: "css selector", value: "figure .screen" });
    const actions = [
      { type: "pointerMove", origin, x: 0, y: 60 },
      { type: "pointerDown", button: 0 },
      { type: "pointerMove", origin, x: 40, y: 80, duration: 200 },
      { type: "pointerUp", button: 0 },
    ];
    await send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    await eventually(async () => (await run(finishedPictures))?.every((picture, i) => picture !== before[i]));
  });

  test(`${browser.name} compiles and checks an exercise`, async (context) => {
    const { site, close } = await serveSite();
    context.after(close);
    const send = await start(context, { ...browser, port: browser.port + 10 });
    const run = (inPage) => send("execute/sync", { script: `return (${inPage})()`, args: [] });
    const answer = new URLSearchParams({
      "code.renormalized": "return normal == glm::vec3{0} ? normal : glm::normalize(normal);",
      "code.pixel": "return light(fragment.values.position, renormalized(fragment.values.normal));",
    });
    await send("url", { url: `${site}exercises/8-phong.html#${answer}` });
    await run(() => document.getElementById("run").click());
    const verdict = await eventually(() => run(() => document.querySelector("#verdict:not(.busy)")?.textContent));
    assert.equal(verdict, "That is right.");
  });
}
