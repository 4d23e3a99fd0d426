// From the lessons' Markdown and TeX to HTML. Whatever else a text holds stays text.
import katex from "katex";
import { Marked } from "marked";

/** @param {string} text */
export const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * For a page's script to read. Without a "<", nothing in it can end the element.
 * @param {string} id
 * @param {unknown} data
 */
export const dataElement = (id, data) =>
  `<script id="${id}" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;

/** @type {import("marked").TokenizerAndRendererExtension} */
const equations = {
  name: "equation",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, fence, tex, stop] = /^(\$\$?)([^$]+)\1([.,;:]?)/.exec(text) ?? [];
    return raw ? { type: "equation", raw, tex, stop, displayMode: fence === "$$" } : undefined;
  },
  // A full stop must not fall to the next line.
  renderer({ tex, stop, displayMode }) {
    return katex.renderToString(stop ? `${tex}\\text{${stop}}` : tex, {
      displayMode,
      throwOnError: true,
      strict: "error",
    });
  },
};

const markdown = new Marked({
  extensions: [equations],
  renderer: {
    html: ({ text }) => escaped(text),
    image: ({ raw }) => escaped(raw),
    link({ href, tokens, raw }) {
      const isPage = /^(https:\/\/|[\w./-]+\.html(#|$))/.test(href);
      return isPage ? `<a href="${escaped(href)}">${this.parser.parseInline(tokens)}</a>` : escaped(raw);
    },
    codespan({ text }) {
      const words = escaped(text).replace(/\S+/g, "<span>$&</span>");
      return `<code${text.startsWith("scanline ") ? ' class="command"' : ""}>${words}</code>`;
    },
  },
});

export const paragraphs = (/** @type {string} */ text) => markdown.parse(text, { async: false });
export const phrase = (/** @type {string} */ text) => markdown.parseInline(text, { async: false });
