// Colours only. What a text means is decided by the readers in core/io.
import { HighlightStyle, StreamLanguage } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORD = /^(and|or|not|xor|implies|iff|at[_-]?least|at[_-]?most|exactly)$/i;
const WORD = /^[\p{L}\p{N}\p{M}_]+(?:[-.'’][\p{L}\p{N}\p{M}_]+|\[\d+\])*/u;
const QUOTED = /^(?:(["'`])(?:\\.|(?!\1).)*\1?|[“„‘«「][^”“’»」]*.?)/u;

const typed = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.sol() && stream.match(/^\s*%.*/)) return "comment";
    if (stream.eatSpace()) return null;
    if (stream.match(/^(#|\/\/).*/)) return "comment";
    const isQuoted = stream.match(QUOTED);
    if (!isQuoted && !stream.match(WORD)) {
      return /[()[\]{},;]/.test(stream.next() ?? "") ? "punctuation" : "operator";
    }
    if (stream.match(/^\s*:?=(?![=>])/, false)) return "labelName";
    if (isQuoted) return "string";
    if (KEYWORD.test(stream.current())) return "keyword";
    return /^(true|false|\d+)$/i.test(stream.current()) ? "number" : null;
  },
});

const dimacs = StreamLanguage.define({
  startState: () => ({ inName: false }),
  token(stream, state) {
    if (state.inName) {
      state.inName = false;
      stream.skipToEnd();
      return "labelName";
    }
    if (stream.sol()) {
      if (stream.match(/^\s*(p |w |c p weight ).*/i)) return "keyword";
      state.inName = Boolean(stream.match(/^\s*c\s+\d+\s+(?=\S)/));
      if (state.inName || stream.match(/^\s*([c%#]|\/\/).*/i)) return "comment";
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^(c\b|#|\/\/).*/)) return "comment";
    stream.match(/^\S+/);
    if (stream.current() === "0") return "punctuation";
    return stream.current().startsWith("-") ? "deleted" : null;
  },
});

export const LANGUAGES = { typed, dimacs };

export const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--text-soft)", fontStyle: "italic" },
  { tag: tags.punctuation, color: "var(--text-soft)" },
  { tag: [tags.keyword, tags.operator], color: "var(--accent)", fontWeight: "600" },
  { tag: tags.labelName, color: "var(--series-4)" },
  { tag: tags.string, color: "var(--true)" },
  { tag: [tags.number, tags.deleted], color: "var(--series-2)" },
]);

/**
 * The language for a text that does not read, or has not been read yet.
 * @param {string} text
 */
export const guessLanguage = (text) =>
  /^[ \t]*(p\s+w?cnf\b|(-?\d+[ \t]+)+0[ \t]*$)/im.test(text.slice(0, 100_000)) ? "dimacs" : "typed";
