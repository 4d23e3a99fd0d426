// Files that the reader drops on the page or chooses. They are read into memory, and go no further than the workers.
/** @import { NamedFile } from "./answers.js" */
/** @typedef {{name: string, open: () => Promise<File>}} Found  Its name has the folders that were dropped with it. */

/** A folder may be a whole project, with its sources and its builds. */
const isOfUse = (/** @type {string} */ name) =>
  /\.(toml|obj|mtl|stl|ply|off|glb|gltf|bin|3mf|dae|zae|fbx|3ds|png|jpe?g|webp|bmp|tga|gif|p[pg]m|npy|hdr|exr|binary)$/i.test(
    name,
  );
const isHidden = (/** @type {string} */ name) => /(^|\/)(\.|node_modules$|node_modules\/|__MACOSX)/.test(name);
const mostBytes = 1e9;

/**
 * @param {FileSystemHandle} handle
 * @param {string} name
 * @returns {Promise<Found[]>}
 */
async function underHandle(handle, name) {
  if (handle instanceof FileSystemFileHandle) return [{ name, open: () => handle.getFile() }];
  const found = [];
  for await (const inner of /** @type {FileSystemDirectoryHandle} */ (handle).values()) {
    if (!isHidden(inner.name)) found.push(await underHandle(inner, `${name}/${inner.name}`));
  }
  return found.flat();
}

/**
 * @param {FileSystemEntry} entry
 * @param {string} name
 * @returns {Promise<Found[]>}
 */
async function underEntry(entry, name) {
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [{ name, open: () => new Promise((resolve, reject) => file.file(resolve, reject)) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return found.flat();
    for (const inner of some) if (!isHidden(inner.name)) found.push(await underEntry(inner, `${name}/${inner.name}`));
  }
}

const asFound = (/** @type {File} */ file) => ({ name: file.webkitRelativePath || file.name, open: async () => file });

/**
 * Chromium lists no entries for a page on the disk, and only Chromium has handles.
 * @param {DataTransferItem & {getAsFileSystemHandle?: () => Promise<FileSystemHandle>}} item
 */
async function underItem(item) {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return [item.getAsFile()].filter((file) => file !== null).map(asFound);
  const handle = await item.getAsFileSystemHandle?.();
  return handle ? underHandle(handle, entry.name) : underEntry(entry, entry.name);
}

/**
 * @param {Found[]} found
 * @returns {Promise<{files: NamedFile[], leftOut: number}>}
 */
async function read(found) {
  const wanted = found.filter(({ name }) => !name.includes("/") || (isOfUse(name) && !isHidden(name)));
  if (wanted.length === 0) throw new Error("no scene, model or picture is among them");
  if (new Set(wanted.map(({ name }) => name)).size < wanted.length)
    throw new Error("two have one name. Drop the folders that they are in");
  const opened = await Promise.all(wanted.map(({ open }) => open()));
  if (opened.reduce((sum, { size }) => sum + size, 0) > mostBytes) throw new Error("they are more than 1 GB");
  const contents = await Promise.all(opened.map((file) => file.arrayBuffer()));
  const files = wanted.map(({ name }, i) => ({ name, bytes: new Uint8Array(contents[i]) }));
  return { files, leftOut: found.length - wanted.length };
}

/**
 * @param {HTMLElement} zone
 * @param {HTMLElement[]} choosers  Inputs for files.
 * @param {(files: NamedFile[], leftOut: number) => void} take
 * @param {(message: string) => void} showError
 */
export function acceptFiles(zone, choosers, take, showError) {
  const accept = (/** @type {(Found[] | Promise<Found[]>)[]} */ lists) =>
    Promise.all(lists)
      .then((all) => read(all.flat()))
      .then(({ files, leftOut }) => take(files, leftOut))
      .catch((error) => showError(`The files could not be taken: ${error.message}`));
  for (const chooser of /** @type {HTMLInputElement[]} */ (choosers)) {
    chooser.onchange = () =>
      chooser.files?.length && accept([[...chooser.files].map(asFound)]).then(() => (chooser.value = ""));
  }
  zone.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    zone.classList.add("awaiting");
  };
  zone.ondragleave = () => zone.classList.remove("awaiting");
  zone.ondrop = (event) => {
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
    if (items.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    for (const marked of document.querySelectorAll(".awaiting")) marked.classList.remove("awaiting");
    accept(items.map(underItem));
  };
}
