import { useState } from "preact/hooks";
import { countKind, formats, strategyJson, resultPicture, writePicture } from "#library/export";
import { onScreen } from "../diagram/on-screen.js";
import { answer, answerIsStale, inspection } from "../state/answer.js";
import { input, words } from "../state/work.js";
import { CopyButton } from "../ui/copy-button.jsx";
import { Icon, Segmented, download } from "../ui/index.js";
import { answerIsHidden } from "../state/open-view.js";
import { svgToPng } from "./png.js";

/** @import { Format } from "#library/export" */
/** @import { Shown } from "../diagram/on-screen.js" */

/** @typedef {{label: string, name: string, type?: string, make: () => Promise<string | Blob>}} Item */

// A canvas that holds more is too coarse to read.
const MOST_PNG_TESTS = 250;

/** These speak of tests and answers, so a network has none of them. */
const STRATEGY_FORMATS = /** @type {const} */ (["dot", "tikz", "mermaid", "json", "checklist"]);

/** @type {[boolean, string][]} */
const EXTENTS = [
  [false, "Folded as on screen"],
  [true, "Unfolded"],
];

/**
 * The diagrams of the open view. One that draws none offers the answer, unless that is hidden.
 * @returns {Shown[]}
 */
function offered() {
  if (answerIsStale.value) return [];
  if (onScreen.value.length > 0) return onScreen.value;
  const result = answerIsHidden.value ? undefined : answer.value?.result;
  const picture = result && resultPicture(result, words.value.unit);
  return picture ? [{ label: "The answer", picture, data: result }] : [];
}

export default function Exports() {
  const [error, setError] = useState("");
  const [folded, setFolded] = useState("");
  const [chosen, setChosen] = useState("");
  const [unfolded, setUnfolded] = useState(false);
  const diagrams = offered();
  const shown = diagrams.find(({ label }) => label === chosen) ?? diagrams.at(-1);
  const { names } = input.value;
  const stem = (names.formula ?? names.cases)?.replace(/(\.\w+)?(\.gz)?$/, "") || "costwise";

  /** @param {Item} item */
  function row({ label, name, type, make }) {
    const made = () => {
      setError("");
      setFolded("");
      const content = make();
      content.catch(({ message }) => setError(message));
      return content;
    };
    const save = () =>
      made().then(
        (content) => download(name, content, type),
        () => {},
      );
    return (
      <li key={label}>
        <span>
          {label} <span class="muted small">{name}</span>
        </span>
        <CopyButton what={label} text={made} type={type === "image/png" ? type : undefined} />
        <button class="button" aria-label={`Save: ${label}`} onClick={save}>
          <Icon name="download" /> Save
        </button>
      </li>
    );
  }

  return (
    <>
      {error && (
        <p class="note error" role="alert">
          {error}
        </p>
      )}
      {folded && (
        <p class="note warning" role="status">
          {folded}
        </p>
      )}
      <section>
        <h3>{shown && !shown.data ? "The network" : "The diagram"}</h3>
        {shown ? (
          <>
            <div class="row">
              {diagrams.length > 1 && (
                <Segmented
                  label="Which diagram"
                  choices={diagrams.map(({ label }) => [label, label])}
                  value={shown.label}
                  onChange={setChosen}
                />
              )}
              {shown.graph && countKind(shown.graph, "folded") > 0 && (
                <Segmented
                  label="How much"
                  choices={EXTENTS}
                  value={unfolded}
                  onChange={setUnfolded}
                />
              )}
              <p class="muted small" data-testid="exported">
                {shown.picture.title}
              </p>
            </div>
            <ul class="exports">{diagramItems(shown, unfolded, stem, setFolded).map(row)}</ul>
          </>
        ) : (
          <p class="muted">
            {answerIsHidden.value
              ? "The answer is still hidden."
              : "There is no diagram for this input yet."}
          </p>
        )}
      </section>
      <section>
        <h3>The problem</h3>
        <ul class="exports">{instanceItems(stem).map(row)}</ul>
        {answer.value?.result.options && (
          <p class="muted small">
            These files leave out what was chosen on the page, such as mistakes, a cap or uncertain
            cells. A shared link keeps it.
          </p>
        )}
      </section>
    </>
  );
}

/**
 * @param {Shown} shown
 * @param {boolean} unfolded
 * @param {string} stem
 * @param {(note: string) => void} onFold
 * @returns {Item[]}
 */
function diagramItems({ picture, graph, data }, unfolded, stem, onFold) {
  const file = `${stem}-${data ? "diagram" : "network"}`;
  /** @type {typeof picture.draw} */
  const asShown = (most) =>
    graph && countKind(graph, "test") <= most ? graph : picture.draw(most);
  /** @type {(format: Format, maxTests?: number) => Promise<string>} */
  const write = async (format, maxTests) => {
    if (format === "json") return strategyJson(data ?? { diagram: null });
    // A checklist is for following, so it is always whole.
    const draw = unfolded || format === "checklist" ? picture.draw : asShown;
    return writePicture({ ...picture, draw }, format, { maxTests, onFold });
  };
  const item = (/** @type {Format} */ format) => ({
    label: formats[format].label,
    name: `${file}.${formats[format].extension}`,
    type: formats[format].mediaType,
    make: () => write(format),
  });
  const png = async () => svgToPng(await write("svg", MOST_PNG_TESTS));
  return [
    item("svg"),
    { label: "PNG", name: `${file}.png`, type: "image/png", make: png },
    ...(data ? STRATEGY_FORMATS : []).map(item),
  ];
}

/** @returns {Item[]} */
function instanceItems(/** @type {string} */ stem) {
  const { formula, costs, network, cases } = input.value;
  const extension = inspection.value?.value.format === "dimacs" ? "cnf" : "txt";
  const ofCases = /^[ \t]*@data\b/im.test(cases) ? "arff" : "csv";
  return [
    ["Formula", `${stem}.${extension}`, formula],
    ["Cost table", formula === "" ? `${stem}-costs.csv` : `${stem}.csv`, costs],
    ["Network", `${stem}.bif`, network],
    ["Cases", formula === "" ? `${stem}.${ofCases}` : `${stem}-cases.${ofCases}`, cases],
  ]
    .filter(([, , text]) => text !== "")
    .map(([label, name, text]) => ({ label, name, make: async () => text }));
}
