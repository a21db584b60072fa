// Turns an .xlsx workbook into CSV whose lines are the sheet's rows, for the one table reader.
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../errors.js";
import { damaged, unzip, zipUncompressed } from "./archives.js";
import { csvLine, unambiguousNumber } from "./csv.js";

/** @import { Sheet } from "read-excel-file/universal" */
/** @import { InputKind } from "../types.js" */

/** The library fills in the whole rectangle around the cells. It mirrors core/io/limits.h. */
const MAX_CELLS = 2_000_000;
const BUILT_IN_PERCENT_FORMATS = ["9", "10"];
const CELL = /<(\w+:|)c\b([^<>]*[^<>/])>((?:<\/?\1(?:f|v)\b[^<>]*>[^<]*){1,4})<\/\1c>/g;

/**
 * @param {InputKind} input
 * @param {string} cause
 * @param {string} remedy
 */
const refusal = (input, cause, remedy) => new InputError({ input, cause, remedy });

/**
 * @param {string} tag
 * @param {string} name
 */
const attribute = (tag, name) => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? "";

/**
 * @param {Uint8Array} bytes
 * @param {InputKind} input
 */
export async function workbookToCsv(bytes, input) {
  const entries = unzip(bytes, input, (name) =>
    /^xl\/(?!drawings|charts).*\.(xml|rels)$/.test(name),
  );
  if (!("xl/workbook.xml" in entries)) {
    throw refusal(
      input,
      "This is a zip archive or an office document, but no .xlsx workbook.",
      "Unpack it, or save it as .xlsx, CSV or plain text.",
    );
  }
  if (input !== "costs") {
    throw refusal(input, `This is a spreadsheet, not a ${input}.`, "Give it as the costs.");
  }
  const decoder = new TextDecoder();
  const percentStyles = findPercentStyles(decoder.decode(entries["xl/styles.xml"]));
  let cells = 0;
  for (const name of Object.keys(entries)) {
    const xml = decoder.decode(entries[name]);
    if (!xml.includes("sheetData")) continue;
    const sheet = asDisplayed(withoutBlanks(xml), percentStyles);
    cells += areaOf(sheet);
    entries[name] = new TextEncoder().encode(sheet);
  }
  if (cells > MAX_CELLS) {
    throw refusal(
      input,
      `The workbook is past the limit of ${MAX_CELLS} cells.`,
      "Copy the table to the top of a new workbook.",
    );
  }
  const sheets = await readWorkbook(new Blob([zipUncompressed(entries)])).catch(() => {
    throw damaged(input, ".xlsx");
  });
  return pickSheet(sheets)
    .data.map((row) => csvLine(row.map(cellText)))
    .join("\n");
}

/** For each cell style, whether it shows a percentage. @param {string} styles */
function findPercentStyles(styles) {
  const formats = new Set(BUILT_IN_PERCENT_FORMATS);
  for (const [tag] of styles.matchAll(/<(?:\w+:)?numFmt\b[^<>]*>/g)) {
    if (/[0#?] ?%|0\\ %/.test(attribute(tag, "formatCode")))
      formats.add(attribute(tag, "numFmtId"));
  }
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? "";
  return Array.from(cellStyles.matchAll(/<(?:\w+:)?xf\b[^<>]*>/g), ([tag]) =>
    formats.has(attribute(tag, "numFmtId")),
  );
}

/** Cells and rows that hold nothing but a style may reach to the end of the sheet. */
const withoutBlanks = (/** @type {string} */ xml) =>
  xml
    .replace(/<(?:\w+:)?c r="[^<>]*\/>/g, "")
    .replace(/<(?:\w+:)?row r="[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, "");

/**
 * The library gives an error cell and an uncalculated formula as empty, which would pass for "use
 * the default", and 30% as 0.3. This turns each into the text that the spreadsheet shows.
 * @param {string} xml
 * @param {boolean[]} percentStyles
 */
function asDisplayed(xml, percentStyles) {
  return xml.replace(CELL, (cell, prefix, tag, content) => {
    const type = attribute(tag, "t") || "n";
    const value = /v>([^<]+)</.exec(content)?.[1];
    let text;
    if (type === "e") text = value ?? "#ERROR";
    else if (type !== "n") return cell;
    else if (value === undefined) text = /f\b[^<>]*>/.test(content) ? "=formula" : undefined;
    else if (percentStyles[Number(attribute(tag, "s"))]) {
      text = `${Number((Number(value) * 100).toPrecision(15))}%`;
    }
    if (text === undefined) return cell;
    const others = tag.replace(/\s[ts]="[^"]*"/g, "");
    return `<${prefix}c${others} t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
  });
}

/** The cells of the rectangle from A1 that holds everything. @param {string} xml */
function areaOf(xml) {
  let rows = 1;
  let columns = 1;
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    const column = [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** The one sheet that looks most like a cost table. @param {Sheet[]} sheets */
function pickSheet(sheets) {
  const cellsOf = (/** @type {Sheet} */ { data }) => data.slice(0, 200).flat().map(cellText);
  /** @type {((sheet: Sheet) => boolean)[]} */
  const signs = [
    (sheet) => cellsOf(sheet).some((text) => text !== ""),
    (sheet) => cellsOf(sheet).some((text) => /^\P{L}*\d\P{L}*$/u.test(text)),
    (sheet) => cellsOf(sheet).some((text) => /^(\w+ )?(cost|price|prob)/i.test(text)),
    ({ sheet }) => /^costs?$/i.test(sheet.trim()),
  ];
  const likely = signs.reduce((left, sign) => (left.some(sign) ? left.filter(sign) : left), sheets);
  if (!likely.some(signs[0])) throw refusal("costs", "The workbook is empty.", "Fill in a sheet.");
  if (likely.length === 1) return likely[0];
  const names = likely.slice(0, 5).map(({ sheet }) => JSON.stringify(sheet));
  throw refusal(
    "costs",
    `More than one sheet could be the cost table: ${names.join(", ")}.`,
    'Name the right one "Costs", or save it as CSV.',
  );
}

/** @param {unknown} value */
function cellText(value) {
  if (typeof value === "number") return unambiguousNumber(String(value));
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? "a date";
  return String(value ?? "").replace(/[\r\n]+/g, " ");
}
