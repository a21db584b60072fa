import { strToU8, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A cell is null, a number, a text, or `{ attributes, content }` as raw XML. */
function cellXml(cell, column, row) {
  const reference = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
  if (cell === null) return `<c ${reference} s="0"/>`;
  if (typeof cell === "number") return `<c ${reference}><v>${cell}</v></c>`;
  if (typeof cell === "object") return `<c ${reference} ${cell.attributes}>${cell.content}</c>`;
  const text = cell.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<c ${reference} t="inlineStr"><is><t>${text}</t></is></c>`;
}

export const percentCell = (value) => ({ attributes: 's="1"', content: `<v>${value}</v>` });
export const dateCell = (value) => ({ attributes: 's="2"', content: `<v>${value}</v>` });

/** An .xlsx file with these sheets, each an array of rows. `extraRows` is raw XML. */
export function workbook(sheets, extraRows = "") {
  const each = (toXml) =>
    Object.keys(sheets)
      .map((name, index) => toXml(index + 1, name))
      .join("");
  const files = {
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each(
      (id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`,
    )}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(
      (id) =>
        `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`,
    )}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><cellXfs count="3"><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
  };
  Object.values(sheets).forEach((rows, index) => {
    const rowXml = (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, column, row)).join("")}</row>`;
    files[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join("")}${extraRows}</sheetData></worksheet>`;
  });
  const entries = Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}
