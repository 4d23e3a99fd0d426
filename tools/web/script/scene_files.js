// How dropped files belong to a scene: which to open, which the scene asks for, and where it finds them.
/** @import { NamedFile } from "./answers.js" */

export const folderOf = (/** @type {string} */ path) => path.replace(/\/?[^/]*$/, "");
const lastPart = (/** @type {string} */ path) => path.replace(/.*\//, "").toLowerCase();
const joined = (/** @type {string} */ folder, /** @type {string} */ path) => (folder ? `${folder}/${path}` : path);
const endsWith = (/** @type {string} */ path, /** @type {string} */ end) =>
  `/${path}`.toLowerCase().endsWith(`/${end}`.toLowerCase());
const isLoose = (/** @type {NamedFile} */ { name }) => !name.includes("/");

export const isModel = (/** @type {NamedFile} */ { name }) =>
  /\.(obj|stl|ply|off|glb|gltf|3mf|dae|zae|fbx|3ds)$/i.test(name);
/** Of the kinds that `diagnose` reads. */
export const isPicture = (/** @type {NamedFile} */ { name }) => /\.(png|bmp|tga|p[pg]m|npy)$/i.test(name);
/** Of two such files, this one is likelier to be the depth buffer. */
export const isDepth = (/** @type {NamedFile} */ { name }) => /\.npy$|depth/i.test(name);
/** It may serve a model or a scene that is still to come. */
export const isCompanion = (/** @type {NamedFile} */ file) =>
  isPicture(file) || /\.(mtl|bin|hdr|exr|binary|jpe?g|webp|gif)$/i.test(file.name);

/**
 * Other programs keep their settings in TOML too. The zeros are those of UTF-16.
 * @param {NamedFile} file
 */
export function isScene({ name, bytes }) {
  const tables = /^\W*(\[\[?\s*(object|camera|render|light)\s*\]|\[material\.|object\s*=\s*\[\s*\{)/im;
  return /\.toml$/i.test(name) && tables.test(new TextDecoder().decode(bytes.filter((byte) => byte !== 0)));
}

/**
 * The paths that a scene's text gives, other than those of the built-in models.
 * @param {string} text
 */
function pathsIn(text) {
  const strings = [...text.matchAll(/"([^"\n]*)"|'([^'\n]*)'|#.*/g)].map(([, a, b]) => a ?? b ?? "");
  const paths = strings.filter((string) => /\.[a-z]\w*$|\.3(mf|ds)$/i.test(string) && !string.startsWith("@"));
  return paths.map((path) => path.replace(/\\+/g, "/").replace(/^\.\//, ""));
}

/**
 * @param {string} text
 * @param {NamedFile} file
 */
export const asksFor = (text, file) => pathsIn(text).some((path) => lastPart(path) === lastPart(file.name));

/**
 * The folder from which most of a scene's paths lead to a file. Its own wins a tie.
 * @param {{text: string, folder: string}} scene
 * @param {NamedFile[]} files
 */
export function folderServing({ text, folder }, files) {
  const counts = new Map([[folder, 0]]);
  for (const path of new Set(pathsIn(text))) {
    for (const { name } of files.filter((file) => endsWith(file.name, path))) {
      const start = name.slice(0, -path.length).replace(/\/$/, "");
      counts.set(start, (counts.get(start) ?? 0) + 1);
    }
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/**
 * The files as the renderer is to have them. A file that was dropped without its folder also stands where the scene
 * says that it is, and beside each model. So a scene that is saved keeps its paths.
 * @param {NamedFile[]} files
 * @param {{text: string, folder?: string}} scene
 */
export function arranged(files, { text, folder = "" }) {
  const paths = pathsIn(text)
    .filter((path) => !/^(\/|\w:)|\.\./.test(path))
    .map((path) => joined(folder, path));
  const byName = new Map(files.map((file) => [file.name, file]));
  for (const file of files) {
    const asked = paths.filter((path) => endsWith(path, file.name));
    const isSpare = isLoose(file) && isCompanion(file);
    const beside = isSpare ? [folder, ...paths.map(folderOf)].map((place) => joined(place, file.name)) : [];
    for (const name of [...asked, ...beside]) {
      const isNewer = isLoose(file) && files.indexOf(file) > files.findIndex((other) => other.name === name);
      if (!byName.has(name) || isNewer) byName.set(name, { name, bytes: file.bytes });
    }
  }
  return [...byName.values()];
}

/**
 * What a drop should open, if anything: a scene before a model, and of several the one that lies least deep.
 * @param {NamedFile[]} added
 * @param {string} text  Of the scene that is open.
 * @param {boolean} lacksFiles  Whether that scene has asked for a file in vain.
 */
export function fileToOpen(added, text, lacksFiles) {
  const depth = (/** @type {NamedFile} */ { name }) => name.split("/").length;
  const sorted = added.toSorted((a, b) => depth(a) - depth(b) || a.name.localeCompare(b.name));
  const scene = sorted.find(isScene);
  if (scene && isLoose(scene)) return scene;
  const isAskedFor = added.some((file) => asksFor(text, file) && (lacksFiles || (isModel(file) && !scene)));
  return isAskedFor ? undefined : (scene ?? sorted.find(isModel));
}

/**
 * Those of a drop's pictures that may be a renderer's own: the scene has not used them, and they are in no folder of
 * its textures.
 * @param {NamedFile[]} added
 * @param {string[]} read
 */
export function unusedPictures(added, read) {
  const used = new Set(read.map(lastPart));
  return added.filter((file) => isPicture(file) && !used.has(lastPart(file.name)) && !/textures\//i.test(file.name));
}
