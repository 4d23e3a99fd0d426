import type { Bytes, NamedFile } from "../answers.js";

/** Contents by path. */
export type Files = Record<string, Bytes>;
export type Texts = Record<string, string>;

/** A function that is cut out of the handout. tools/handout/for_site.py describes them. */
export type Cut = {
  name: string;
  exercise: number;
  file: string;
  /** Its comment, its signature, and `given`. */
  head: string;
  /** The lines at the top of its body that are not cut. */
  given: string;
  answer: string;
  stub: string;
  /** The stub as the handout has it, under a comment. */
  handedOut: string;
  indent: string;
  lastLine: number;
  symbols: string[];
};

/** In `sources`, @name@ stands for a cut function's body. `zip` is the folder as it is handed out, in base 64. */
export type Handout = { cuts: Cut[]; sources: Texts; exercises: { folder: string; title: string }[]; zip: string };

/** A translation unit: unit.cpp among `sources`. */
export type Unit = { sources: Texts; flags: string[] };

/** `link` lists the objects in their order: by name in the kit, or by their unit. */
export type Build = { link: (string | Unit)[] };

/** A gzipped file of the compiler's. */
export type Part = { name: string; file: string; size: number };

/** A message of the compiler's, or the place of a crash. `file` is the name of a piece of the reader's code. */
export type Remark = { file: string; line: number; column: number; isError: boolean; message: string };

export type CompilerAnswers = {
  ready: object;
  build: { wasm?: Bytes; printed: string };
  run: { status?: number; printed: string; crash?: { reason: string; stack: string }; files: NamedFile[] };
  locate: { places: { file: string; line: number }[] };
};
