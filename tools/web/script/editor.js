import { make } from "../../../src/study/steps/page/dom.js";

/** A scene's text, with numbered lines and one of them marked as at fault. */
export class Editor {
  numbers = make("div", { className: "line-numbers", ariaHidden: "true" });

  /**
   * @param {HTMLTextAreaElement} area
   * @param {() => void} onKey
   * @param {() => void} onEdited  After a pause in the typing.
   */
  constructor(area, onKey, onEdited) {
    this.area = area;
    let timer = 0;
    area.before(this.numbers);
    area.onscroll = () => (this.numbers.scrollTop = area.scrollTop);
    area.oninput = () => {
      this.markLine(0);
      onKey();
      clearTimeout(timer);
      timer = setTimeout(onEdited, 350);
    };
    this.markLine(0);
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    this.area.value = text;
    this.markLine(0);
  }

  /** @param {number} faulty  From 1; 0 marks none. */
  markLine(faulty) {
    const numbers = Array.from({ length: this.text.split("\n").length }, (_, i) => `${i + 1}\n`);
    const mark = faulty > 0 ? [make("mark", {}, numbers[faulty - 1] ?? "")] : [];
    this.numbers.replaceChildren(
      numbers.slice(0, Math.max(faulty - 1, 0)).join(""),
      ...mark,
      numbers.slice(faulty).join(""),
    );
    this.numbers.scrollTop = this.area.scrollTop;
  }

  /** @param {number} line */
  select(line) {
    const lines = this.text.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.area.focus();
    this.area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.area.scrollTop = (this.area.scrollHeight * (line - 5)) / lines.length;
  }
}
