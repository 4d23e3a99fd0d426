// What src/commands/site answers.
import type { CompilerAnswers } from "./exercises/types.js";
import type { Sums } from "../../../src/study/steps/page/sums_view.js";

export type Bytes = Uint8Array<ArrayBuffer>;
export type Picture = { width: number; height: number; bytes: Bytes };
export type NamedFile = { name: string; bytes: Bytes };

/** Settings by their keys, and drags, each as it would be typed. */
export type State = Record<string, string>;
export type SceneSubject = { text: string; state: State; folder?: string };
export type Subject = SceneSubject | { lesson: string; passage: number; panel: number; state: State; scale: number };

export type Control = { key: string; label: string; help: string } & (
  | { kind: "flag" | "text" | "file" }
  | { kind: "choice"; choices: string[] }
  | { kind: "slider"; low: number; high: number; integer: boolean; squares: boolean; step?: number; component?: number }
);
export type FigureControl = Control & { value: string; panels: number[]; shared: boolean };
export type Drag = "view" | "model" | "light" | "point" | "line";
export type Figure = {
  caption: string;
  panels: { label: string; size: number[]; diagram: boolean; description: string; turns: boolean }[];
  controls: FigureControl[];
  drags: Drag[];
  drag: Drag;
  plots: "" | "mach" | "lobes";
  inset: boolean;
  legend: { name: string; color: string }[];
};
export type Article = {
  name: string;
  number: string;
  title: string;
  chapter: string;
  summary: string;
  passages: { text: string; figure: Figure | null }[];
  questions: string[];
};

/** `window` is where the inset lies: left, top, width and height, as shares. A null `note` was not worked out. */
export type DrawnPanel = {
  picture?: Picture;
  inset?: Picture;
  window?: number[];
  strip?: Picture;
  plots?: Picture;
  note?: string | null;
  description?: string;
  error?: string;
};

export type Answers = CompilerAnswers & {
  course: { front: Article; own_light: Article; lessons: Article[] };
  figure: { panels: DrawnPanel[]; pixel_ms: number };
  triangles: { view: number[]; bytes: Bytes };
  explain: {
    /** As the command prints it with --json. */
    json: string;
    size: number[];
    parts: { title: string; caption: string; picture: Picture }[];
    lines: { kind: "heading" | "note" | "row"; label: string; text: string }[];
  };
  step: {
    titles: string[];
    stage: number;
    done: number;
    total: number;
    scans: boolean;
    text: string;
    counts: string;
    pictures: { name: string; picture: Picture }[];
    pixel?: number[];
    lights_corners: boolean;
    sums?: Sums;
    magnified?: Picture;
  };
  settings: { controls: (Control & { heading: string; group: string })[]; buffer: Control };
  frame: {
    size: number[];
    pixel_ms: number;
    picture: Picture;
    warnings: string[];
    description: string;
    is_line_drawing: boolean;
    files_read: string[];
    settings?: Record<string, { value: string; lacks: string }>;
  };
  "scene-text": { text: string };
  "file-scene": { text: string };
  save: NamedFile;
  diagnose: {
    json: string;
    sheet: { title: string; text: string; rows: (DrawnPanel & { label: string })[][] };
  };
  /** From the command line's main(), not from src/commands/site. */
  command: { status: number; printed: string; files: NamedFile[] };
};

/** The part of Emscripten's module that is used. */
export type Compiled = {
  HEAPU8: Bytes;
  _malloc(size: number): number;
  _free(address: number): void;
  _scanline_answer(request: number): number;
  callMain(words: string[]): number | undefined;
  FS: {
    mkdirTree(path: string): void;
    chdir(path: string): void;
    readdir(path: string): string[];
    stat(path: string): { mode: number };
    isDir(mode: number): boolean;
    readFile(path: string): Bytes;
    writeFile(path: string, bytes: Bytes): void;
  };
};
export type CreateCompiled = (options: object) => Promise<Compiled>;
