import { useState } from "preact/hooks";

/** Whether the clipboard holds more than one cell. @param {string} text */
const holdsCells = (text) => /[\t\r\n]/.test(text.trim());

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string} props.column
 * @param {string} props.text
 * @param {number | null} props.fallback What counts while the cell is empty.
 * @param {boolean} props.isInvalid
 * @param {(text: string) => void} props.onEdit
 * @param {(text: string) => void} [props.onPaste] Takes a paste of several cells.
 */
export function NumberCell({ label, column, text, fallback, isInvalid, onEdit, onPaste }) {
  // What is being typed stays as it is: "0." must not turn into "0" under the cursor.
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  return (
    <input
      type="text"
      inputMode="decimal"
      autocomplete="off"
      spellcheck={false}
      aria-label={label}
      aria-invalid={isInvalid}
      title={text || String(fallback ?? "")}
      placeholder={fallback === null ? "" : String(Number(fallback.toPrecision(4)))}
      value={draft ?? text}
      data-column={column}
      onInput={({ currentTarget: { value } }) => {
        setDraft(value);
        onEdit(value);
      }}
      onBlur={() => setDraft(null)}
      onKeyDown={(event) => {
        if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key)) setDraft(null);
      }}
      onPaste={(event) => {
        const pasted = event.clipboardData?.getData("text/plain") ?? "";
        if (!onPaste || !holdsCells(pasted)) return;
        event.preventDefault();
        setDraft(null);
        onPaste(pasted);
      }}
    />
  );
}
