// CodeMirror, set up for C++ and for remarks that stand under their lines.
import * as commands from "@codemirror/commands";
import { cpp } from "@codemirror/lang-cpp";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { make } from "../../../../src/study/steps/page/dom.js";

/** @import { Remark } from "./types.js" */
/** @import { DecorationSet } from "@codemirror/view" */

/** @param {string} code  To be read, not edited. */
export function highlighted(code) {
  const block = make("pre", { className: "code" });
  const add = (/** @type {string} */ text, className = "") => block.append(make("span", { className }, text));
  highlightCode(code, cpp().language.parser.parse(code), classHighlighter, add, () => block.append("\n"));
  return block;
}

class RemarkWidget extends WidgetType {
  /** @param {Remark} remark */
  constructor(remark) {
    super();
    this.remark = remark;
  }

  toDOM() {
    return make("div", { className: `remark ${this.remark.isError ? "error" : "warning"}` }, this.remark.message);
  }
}

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const setRemarks = StateEffect.define();
const remarksField = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(setRemarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});
const withUndo = { history: commands.historyField };

export class CodeEditor {
  /**
   * @param {{name: string, text: string, saved?: {doc: string}}} start  `saved` is from save(), and holds the steps to undo.
   * @param {{onEdit: () => void, onRun: () => void}} listeners
   */
  constructor({ name, text, saved }, { onEdit, onRun }) {
    const run = { key: "Mod-Enter", run: () => (onRun(), true) };
    const extensions = [
      lineNumbers(),
      commands.history(),
      keymap.of([run, commands.indentWithTab, ...commands.defaultKeymap, ...commands.historyKeymap]),
      cpp(),
      indentUnit.of("    "),
      indentOnInput(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      remarksField,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": `The code of ${name}` }),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((step) => step.docChanged && !step.annotation(Transaction.remote))) onEdit();
      }),
    ];
    const state =
      saved?.doc === text
        ? EditorState.fromJSON(saved, { extensions }, withUndo)
        : EditorState.create({ doc: text, extensions });
    this.view = new EditorView({ state });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** It is a step that can be undone, but is no edit of the reader's. */
  set text(insert) {
    if (insert === this.text) return;
    const annotations = [Transaction.remote.of(true), commands.isolateHistory.of("full")];
    this.view.dispatch({ changes: { from: 0, to: this.text.length, insert }, annotations });
  }

  save = () => this.view.state.toJSON(withUndo);
  undo = () => commands.undo(this.view);
  redo = () => commands.redo(this.view);

  /** @param {number} number  The closing brace counts as the line before it. */
  lineAt(number) {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(number, doc.lines)));
  }

  /** @param {Remark[]} remarks */
  show(remarks) {
    const marks = remarks.flatMap((remark) => {
      const line = this.lineAt(remark.line);
      const under = Decoration.widget({ widget: new RemarkWidget(remark), block: true, side: 1 }).range(line.to);
      const word = remark.column > 0 && this.view.state.wordAt(Math.min(line.from + remark.column - 1, line.to));
      return word ? [under, Decoration.mark({ class: "at-fault" }).range(word.from, word.to)] : [under];
    });
    this.view.dispatch({ effects: setRemarks.of(Decoration.set(marks, true)) });
  }

  /** @param {Remark} remark */
  goTo({ line: number, column }) {
    const line = this.lineAt(number);
    this.view.dispatch({
      selection: { anchor: Math.min(line.from + Math.max(column - 1, 0), line.to) },
      scrollIntoView: true,
    });
    this.view.focus();
  }
}
