// Files that the reader drops on the page or chooses. They are read into memory, and go no further than the workers.
/** @import { NamedFile } from "./answers.js" */

/**
 * A folder gives all its files. The renderer finds a file by its bare name, whatever path another gives for it.
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesUnder(entry) {
  if (entry.isFile)
    return [await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return files;
    for (const inner of some) files.push(...(inner.name.startsWith(".") ? [] : await filesUnder(inner)));
  }
}

/**
 * @param {HTMLElement} zone
 * @param {HTMLInputElement} chooser
 * @param {(files: NamedFile[]) => void} take
 * @param {(message: string) => void} showError
 */
export function acceptFiles(zone, chooser, take, showError) {
  /** @param {(File[] | Promise<File[]>)[]} lists */
  const read = async (lists) => {
    try {
      const files = (await Promise.all(lists)).flat();
      const twin = files.find((file, i) => files.findIndex(({ name }) => name === file.name) < i);
      if (twin) throw new Error(`two are called ${twin.name}, and here they would share one folder`);
      if (files.length > 0)
        take(
          await Promise.all(
            files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
          ),
        );
    } catch (error) {
      showError(`The files could not be taken: ${/** @type {Error} */ (error).message}`);
    }
  };
  chooser.onchange = () => read([[...(chooser.files ?? [])]]).then(() => (chooser.value = ""));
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
    const filesOf = (/** @type {DataTransferItem} */ item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? filesUnder(entry) : [item.getAsFile()].filter((file) => file !== null);
    };
    read(items.map(filesOf));
  };
}
