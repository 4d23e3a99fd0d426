import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { openCompiled } from "../../tools/web/site/compiled.js";
import { build, drag, drawn, open, phone, picturesIn, press, saved, scanline, scratch, written } from "./support.js";

async function openPlayground(context, address = "playground.html", options = {}) {
  const page = await open(context, address, options);
  await drawn(page.locator("#playground"));
  return page;
}

/** As the browser hands over what is dragged in from the desktop. */
async function drop(target, ...files) {
  const page = target.page();
  await target.scrollIntoViewIfNeeded();
  const { x, y } = await target.boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: x + 9,
      y: y + 9,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

/** Waits until a file's scene is drawn. */
async function dropScene(page, ...files) {
  const before = await page.locator("#scene-text").inputValue();
  await drop(page.locator("h1"), ...files);
  await page.waitForFunction((text) => document.getElementById("scene-text").value !== text, before);
  await drawn(page.locator("#playground"));
}

function scratchFile(name, contents) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
}

async function type(page, text) {
  const address = page.url();
  await page.locator("#scene-text").fill(text);
  await page.waitForURL((url) => url.href !== address);
}

/** One triangle, as the smallest GLB. */
function glb() {
  const json = JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, rotation: [0.1, 0.1, 0.1, Math.sqrt(0.97)] }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36 }],
  }).padEnd(512);
  const integers = (...numbers) => Buffer.from(new Uint32Array(numbers).buffer);
  const corners = Buffer.from(new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]).buffer);
  return Buffer.concat([
    Buffer.from("glTF"),
    integers(2, 576, 512),
    Buffer.from(`JSON${json}`),
    integers(36),
    Buffer.from("BIN\0"),
    corners,
  ]);
}

const ply =
  "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 .3\n0 1 .1\n3 0 1 2\n";
const stl =
  "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 .2\nvertex 0 1 .7\nendloop\nendfacet\nendsolid a\n";

test("a 3MF file and a glTF file with Draco are drawn as the native build draws them", async (context) => {
  const page = await openPlayground(context);
  await page.getByRole("combobox", { name: "buffer" }).selectOption("depth");
  const samples = "/usr/share/assimp/models";
  const engine = ["gltf", "bin"].map((type) => `${samples}/glTF2/draco/2CylinderEngine.${type}`);
  for (const files of [[`${samples}/3MF/box.3mf`], engine]) {
    await dropScene(page, ...files);
    scanline("render", files[0], "--size", "800x600", "--dump", "depth=native.npy");
    assert.ok((await saved(page, "Save this buffer as .npy")).equals(written("native.npy")), basename(files[0]));
  }
});

test("the depth of a dropped OBJ, STL, PLY, GLB or scene has the native build's bits", async (context) => {
  const page = await openPlayground(context);
  await page.getByRole("combobox", { name: "buffer" }).selectOption("depth");
  const models = ["gear.obj", "knot.obj", "pawn.obj"].map((name) => resolve("models", name));
  const meshes = [models[0], scratchFile("a.stl", stl), scratchFile("a.ply", ply), scratchFile("a.glb", glb())];
  for (const mesh of meshes) {
    await dropScene(page, mesh);
    scanline("render", mesh, "--size", "800x600", "--dump", "depth=native.npy");
    assert.ok((await saved(page, "Save this buffer as .npy")).equals(written("native.npy")), basename(mesh));
  }
  const scene = resolve("models/showcase.toml");
  await dropScene(page, scene, ...models);
  await page.locator("summary", { hasText: "Camera" }).click();
  await page.locator("summary", { hasText: "Projection" }).click();
  const flags = [];
  for (const [name, value] of [
    ["size", "320,200"],
    ["near", "7"],
    ["engine", "textbook"],
  ]) {
    const field = page
      .locator("#settings label", { hasText: new RegExp(`^${name}`) })
      .locator("input, select")
      .first();
    await (name === "engine" ? field.selectOption(value) : field.fill(value).then(() => field.press("Enter")));
    flags.push(`--${name}`, value);
    scanline("render", scene, ...flags, "--dump", "depth=native.npy");
    assert.ok((await saved(page, "Save this buffer as .npy")).equals(written("native.npy")), name);
  }
  assert.equal((await saved(page, "Save this buffer as .exr")).readUInt32LE(), 20000630);
});

test("a turned view is saved as a scene and a picture that agree, and is shared by its address", async (context) => {
  const page = await openPlayground(context);
  await dropScene(page, resolve("models/knot.obj"));
  await press(page, "a ball");
  await page.waitForURL(/sphere/);
  await drag(page.locator("#frame"), 60, 30);
  await page.waitForURL(/turn-view/);
  await drawn(page.locator("#playground"));
  assert.deepEqual(
    await picturesIn(await openPlayground(context, page.url()), "#frame canvas"),
    await picturesIn(page, "#frame canvas"),
  );
  scratchFile("saved.toml", await saved(page, "Save the scene"));
  scratchFile("saved.png", await saved(page, "Save this buffer as .png"));
  assert.equal(JSON.parse(scanline("diagnose", "saved.toml", "saved.png", "--json")).matches, true);
  await press(page, "↶ the scene before"); // It was the ball, before it was turned.
  await press(page, "↶ the scene before");
  assert.match(await page.locator("#scene-text").inputValue(), /knot\.obj/);
});

test("an error names its line, and a file's names stay text", async (context) => {
  const page = await openPlayground(context);
  await type(page, '[[object]]\nshape = "cube"\nsegmnts = 3\n');
  assert.match(await page.locator("#messages .problem").textContent(), /^scene\.toml:3: .*did you mean 'segments'/);
  assert.equal(await page.locator(".line-numbers mark").textContent(), "3\n");
  await press(page, "Go to line 3");
  assert.equal(
    await page.locator("#scene-text").evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd)),
    "segmnts = 3",
  );

  await drop(page.locator("h1"), scratchFile("bad.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9\n"));
  await page.getByText(/^bad\.obj:3: /).waitFor();

  const name = "<u>&\"'<img src=x>";
  await dropScene(
    page,
    scratchFile(`${name}.obj`, `mtllib <u>.mtl\nusemtl ${name}\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n`),
  );
  await page.getByText("'<u>.mtl' was not found").waitFor();
  await dropScene(page, scratchFile("<u>.mtl", `newmtl ${name}\nKd 0 1 0\n`));
  await page.locator("#frame").click();
  assert.ok((await page.locator(".worksheet").textContent()).includes(name));
  await page.keyboard.press("Escape");
  await press(page, "Record the frame as it is now");
  await page.locator("#subject", { hasText: name }).waitFor();
  assert.ok((await page.locator("#files").textContent()).includes(name));
  assert.equal(await page.locator("u, img").count(), 0);
});

test("a frame that would take hours holds nothing up", async (context) => {
  const page = await openPlayground(context);
  const [text, first] = [await page.locator("#scene-text").inputValue(), await picturesIn(page, "#frame canvas")];
  await type(
    page,
    '[render]\nsize = [4000, 4000]\nengine = "ray"\naccelerator = "none"\n[[object]]\nshape = "sphere"\nsegments = 400\n',
  );
  await drag(page.locator("#frame"), 30, 0);
  await press(page, "Take back turn view");
  assert.equal(await page.locator("#playground").getAttribute("aria-busy"), "true");
  await type(page, `${text}\n`);
  await drawn(page.locator("#playground"));
  assert.deepEqual(await picturesIn(page, "#frame canvas"), first);
});

test("a dropped picture is diagnosed", async (context) => {
  const page = await openPlayground(context);
  const scene = resolve("tools/web/site/pipeline.toml");
  await dropScene(page, scene);
  scanline("render", scene, "-o", "right.png", "--dump", "depth=right.npy");
  await drop(page.locator("#diagnose"), join(scratch, "right.png"), join(scratch, "right.npy"));
  await page.locator("#diagnosis h3.right").waitFor();

  scanline("render", scene, "-o", "mine.ppm");
  const swapped = readFileSync(join(scratch, "mine.ppm"));
  for (let at = swapped.length - 3 * 160 * 120; at < swapped.length; at += 3) swapped.subarray(at, at + 3).reverse();
  await drop(page.locator("h1"), scratchFile("mine.ppm", swapped));
  await page.locator("#diagnosis").getByRole("link", { name: "swapped-red-blue" }).waitFor();
  assert.equal(await page.locator("#diagnosis .screen canvas").count(), 4);

  await drop(page.locator("#diagnose"), scratchFile("notes.png", "no picture"));
  assert.match(await page.locator("#diagnosis .problem").textContent(), /^notes\.png: /);

  await drag(page.locator("#frame"), 30, 0);
  assert.equal(await page.locator("#diagnosis").textContent(), "");
});

const sceneText = (page) => page.locator("#scene-text").inputValue();
const messages = (page) => page.locator("#messages").innerText();
const square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n";
const green = Buffer.from("P6\n1 1\n255\n\0\xff\0", "latin1");

/** Waits until the files are listed, and what follows is drawn. */
async function dropFiles(page, ...files) {
  await drop(page.locator("h1"), ...files);
  await page.locator("#files").getByText(basename(files[0])).first().waitFor();
  await drawn(page.locator("#playground"));
}

test("typed text outlasts drops, examples and reloads", async (context) => {
  const page = await openPlayground(context);
  await page.locator("#scene-text").press("Control+Home");
  await page.keyboard.type("# mine\n");
  const mine = await sceneText(page);
  await page.reload();
  assert.equal(await sceneText(page), mine);

  for (const name of ["a.stl", "b.stl"]) await dropScene(page, scratchFile(name, stl));
  for (const name of ["gear", "knot"]) {
    await press(page, `a ${name}`);
    await page.waitForURL(new RegExp(name));
  }
  const other = await page.context().newPage();
  await other.goto(page.url().split("#")[0]);
  const history = other.getByRole("combobox", { name: "History" });
  await history.selectOption(await history.locator("option", { hasText: "typed" }).getAttribute("value"));
  assert.equal(await sceneText(other), mine);

  await page.reload();
  for (let i = 0; i < 4; ++i) await press(page, "↶ the scene before");
  assert.equal(await sceneText(page), mine);

  // Typing in an earlier scene leaves the later one whole.
  for (const line of ["# second", "# third"]) {
    await page.locator("#scene-text").press("Control+Home");
    await page.keyboard.type(line);
    await press(page, "↶ the scene before");
  }
  assert.equal(await page.locator("option", { hasText: /typed # (second|third)/ }).count(), 2);
});

test("a dropped folder keeps its paths, and its other files do no harm", async (context) => {
  const page = await openPlayground(context);
  for (const name of ["LICENSE", "license.txt", "meshes/license.txt"]) scratchFile(`project/${name}`, "Free");
  scratchFile("project/Cargo.toml", '[package]\nname = "mine"\n[features]\nrender = []\n');
  scratchFile("project/meshes/a/part.stl", stl);
  scratchFile("project/meshes/b/part.stl", stl.replace("1 0 .2", "-1 0 .2"));
  const text = '[[object]]\nmesh = "meshes/a/part.stl"\n[[object]]\nmesh = "meshes/b/part.stl"\n';
  scratchFile("project/scene.toml", text);
  await dropScene(page, join(scratch, "project"));
  assert.equal(await sceneText(page), text);
  assert.equal(await messages(page), "");

  const check = async () => {
    await page.getByRole("combobox", { name: "buffer" }).selectOption("depth");
    await drag(page.locator("#frame"), 30, 0);
    scanline(
      "render",
      scratchFile("project/saved.toml", await saved(page, "Save the scene")),
      "--dump",
      "depth=native.npy",
    );
    assert.ok((await saved(page, "Save this buffer as .npy")).equals(written("native.npy")));
  };
  await check();

  // Whoever has only the link drops the folder again, and keeps the scene of the link.
  await type(page, `# edited\n${text}`);
  await page.reload();
  await page.getByText("Drop that file").waitFor();
  await dropFiles(page, join(scratch, "project"));
  assert.match(await sceneText(page), /^# edited/);
  await check();

  for (const name of ["Cargo.toml", "LICENSE"]) {
    await drop(page.locator("h1"), join(scratch, "project", name));
    await page.getByText(`${name} is not a scene`).waitFor();
  }
  assert.match(await sceneText(page), /^# edited/);
});

test("files may come one at a time, and in any order", async (context) => {
  const page = await openPlayground(context);
  await dropScene(page, scratchFile("own/pawn.obj", square));
  assert.match(await sceneText(page), /mesh = "pawn\.obj"/);

  const text = "[render]\nsize = [9, 9]\n[[object]]\nmesh = 'art/sign.obj' # as Windows users write it\n";
  await type(page, text);
  await page.getByText("Drop that file").waitFor();
  await dropFiles(page, scratchFile("sign.obj", `mtllib sign.mtl\nusemtl paint\n${square}`));
  await dropFiles(page, scratchFile("green.ppm", green));
  await dropFiles(page, scratchFile("sign.mtl", "newmtl paint\nKd 1 1 1\nmap_Kd maps/green.ppm\n"));
  assert.deepEqual(
    [await sceneText(page), await messages(page), await page.locator("#diagnosis").innerText()],
    [text, "", ""],
  );
  const middle = (canvas) => [...canvas.getContext("2d").getImageData(4, 4, 1, 1).data];
  const [red, greenLevel] = await page.locator("#frame canvas").evaluate(middle);
  assert.ok(greenLevel > red + 100);
  await drag(page.locator("#frame"), 30, 0);
  assert.match(String(await saved(page, "Save the scene")), /mesh = "art\/sign\.obj"/);

  const box = "/usr/share/assimp/models/glTF2/BoxTextured-glTF/BoxTextured";
  await drop(page.locator("h1"), `${box}.gltf`);
  await page.getByText("Drop that file").waitFor();
  await dropScene(page, `${box}0.bin`);
  assert.match(await sceneText(page), /BoxTextured\.gltf/);

  const scene = resolve("tools/web/site/pipeline.toml");
  scanline("render", scene, "-o", "with-scene.png");
  await dropScene(page, scene, join(scratch, "with-scene.png"));
  await page.locator("#diagnosis h3.right").waitFor();
});

test("on a phone, an error stays in sight over the editor, at its key's line and with no flags", async (context) => {
  const page = await openPlayground(context, "playground.html", phone);
  const ball = '[[object]]\nshape = "sphere"\n';
  for (const [text, expected] of [
    ["[render]\nsize = [9, 9]\nsamples = 3\n", /^scene\.toml:3: samples/],
    ["[render]\nvisibility = 'appel'\n[camera]\nfov = 9\ndistortion = [0.1]\n", /^scene\.toml:5: /],
    ["[render]\nengine = 'ray'\naccelerator = 'embree'\n", /without Embree/],
    ["[camera]\naperture = 0.1\n", /^Warning: scene\.toml:2: aperture has no effect/],
  ]) {
    await type(page, text + ball);
    await page.locator("#messages").getByText(expected).waitFor();
    assert.doesNotMatch(await messages(page), / --?\w/);
  }
  await page.locator("#scene-text").evaluate((area) => area.scrollIntoView({ block: "end" }));
  const isOnTop = (message) => {
    const { x, y } = message.getBoundingClientRect();
    return document.elementFromPoint(x + 5, y + 5) === message;
  };
  assert.ok(await page.locator("#messages p").evaluate(isOnTop));
});

test("a line drawing is saved as the native build writes it", async (context) => {
  const page = await openPlayground(context);
  const scene = scratchFile("lines.toml", '[render]\nvisibility = "appel"\n[[object]]\nshape = "cube"\n');
  await dropScene(page, scene);
  scanline("render", scene, "-o", "lines.svg");
  assert.equal(String(await saved(page, "Save this buffer as .svg")), String(written("lines.svg")));
});

test("each generated control gives a value that its setting takes", async (context) => {
  const page = await openPlayground(context);
  const { ask, program } = await openCompiled(join(build, "web"));
  program.store({ name: "green.ppm", bytes: green });
  const text = '[render]\nsize = [8, 8]\n[[object]]\nshape = "sphere"\nsegments = 6\n';
  await type(page, text);
  await drawn(page.locator("#playground"));
  assert.doesNotMatch(await page.locator("#settings").textContent(), /NaN|undefined/);

  // Those that are put away are used too. A field for text is given what it shows, or a sample if it is empty.
  const identity = "1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1";
  const samples = {
    intrinsics: "9,9,4,4",
    pose: identity,
    transform: identity,
    tangent: "1,0,0",
    material: "gold",
    brdf: "gold",
    mesh: "@models/gear.obj",
    far: "99",
    "ray epsilon": "0.001",
    segments: "5",
  };
  const useEach = (fields, samples) =>
    fields.map((field) => {
      if (field.type === "text")
        field.value ||= samples[field.labels[0].textContent] ?? (field.list ? "green.ppm" : "1");
      if (field.type === "range") field.stepUp(field.value === field.max ? -1 : 1);
      if (field.type === "checkbox") field.checked = !field.checked;
      if (field.options) field.selectedIndex = (field.selectedIndex + 1) % field.length;
      field.dispatchEvent(new Event(field.type === "range" ? "input" : "change"));
      const chip = document.querySelector("#chips button");
      chip?.click();
      return chip?.textContent.replace(/ ×$/, "").split(" = ") ?? [];
    });
  const changes = await page.locator("#settings :is(input, select)").evaluateAll(useEach, samples);
  const { controls } = ask("settings");
  assert.equal(changes.length, controls.length);
  const refused = [];
  for (const { key } of controls) {
    const [, value] = changes.find(([changed]) => changed === key) ?? [];
    assert.ok(value, `${key} did nothing`);
    try {
      ask("frame", { text, state: { [key]: value } });
    } catch (error) {
      refused.push(error.message);
    }
  }
  // These values were read, but suit another scene.
  assert.deepEqual(
    refused.filter((message) => !/^with the options given|applies to|the file has none/.test(message)),
    [],
  );
  for (const key of ["material.texture", "object.0.mesh", "light.0.image", "background_image"])
    assert.equal(controls.find((control) => control.key === key).kind, "file", key);
});
