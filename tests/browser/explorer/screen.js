// Reads what a user sees. The functions that are evaluated run in the page, and each stands alone.

/** The controls that can be used, the formula, the headline, and whatever says that it failed. */
export const look = (page) => page.evaluate(readScreen);

function readScreen() {
  const AREAS = {
    dialog: "dialog",
    notice: ".notices",
    tabs: "[role=tablist][aria-label=Views]",
    view: "#panel",
    table: "[aria-label=Tests]",
    input: ".left",
    headline: ".summary",
    frame: "body",
  };
  const CONTROLS = "button, [role=button], a[href^='#'], summary, input, select, textarea";
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const words = (text) => (text ?? "").replace(/\s+/g, " ").trim();
  const textOf = (selector) => words(document.querySelector(selector)?.textContent);
  const dialog = document.querySelector("dialog[open]");

  function isInReach(element) {
    if (element.disabled || element.ariaDisabled === "true" || !element.checkVisibility())
      return false;
    // What lies outside a picture's frame cannot be scrolled to.
    const frame = element.ownerSVGElement?.getBoundingClientRect();
    if (!frame) return true;
    const { x, y, width, height } = element.getBoundingClientRect();
    const [across, down] = [x + width / 2, y + height / 2];
    return across > frame.left && across < frame.right && down > frame.top && down < frame.bottom;
  }

  function nameOf(element) {
    const label = [...(element.labels?.[0]?.childNodes ?? [])].filter((node) => node !== element);
    const said = words(label.map((node) => node.textContent).join(" "));
    const own = (element.querySelector("strong, .name") ?? element).textContent;
    return words(element.ariaLabel || said || own).slice(0, 80);
  }

  function kindOf({ localName, type, readOnly, inputMode }) {
    if (localName === "select") return "menu";
    if (readOnly) return "output";
    if (localName === "textarea") return "lines";
    if (localName !== "input" || /checkbox|radio/.test(type)) return "button";
    if (type === "range") return "slider";
    return type === "number" || inputMode === "decimal" ? "number" : type;
  }

  const elements = all(CONTROLS, dialog ?? document).filter(isInReach);
  window.controlsOnScreen = elements;
  const namesakes = new Map();
  const controls = elements.map((element, index) => {
    const area = Object.keys(AREAS).find((name) => element.closest(AREAS[name]));
    const [kind, name] = [kindOf(element), nameOf(element)];
    const key = [area, kind, name].join();
    namesakes.set(key, (namesakes.get(key) ?? -1) + 1);
    const { width, height } = element.getBoundingClientRect();
    return {
      ...{ index, area, kind, name, nth: namesakes.get(key), size: width * height },
      look: element.getAttribute("class") ?? "",
      isGoal: Boolean(element.closest(".mistakes")),
      group: element.closest("[role=group]")?.ariaLabel,
      value: element.value,
      placeholder: element.placeholder,
      range: kind === "number" ? [element.min, element.max] : undefined,
      choices: element.options && [...element.options].map(({ label }) => label),
    };
  });

  const editor = document.querySelector(".formula-editor")?.shadowRoot;
  const typed = editor && all(".cm-line", editor).map((line) => line.textContent);
  const subject = document.querySelector(".left") ?? document.querySelector("header");
  const fields = all("input, select, textarea", subject).map(({ value, checked }) => [
    value,
    checked,
  ]);
  const failed = /This part of the page (failed|did not load).{0,200}/.exec(
    document.body.textContent,
  );
  const figure = document.querySelector("[data-testid=expected-cost]");
  return {
    controls,
    dialog: dialog?.ariaLabel,
    view: document.querySelector("#panel")?.ariaLabel,
    formula: editor && {
      text: editor.querySelector(".cm-placeholder") ? "" : typed.join("\n"),
      isWhole: !editor.querySelector(".cm-gap"),
      isTree: Boolean(document.querySelector("[aria-label='Fault tree']")),
    },
    /** It changes whenever the input that shows does. */
    input: JSON.stringify([location.hash, subject.textContent, typed, fields]),
    headline: figure && {
      figure: figure.textContent,
      line: textOf(".summary-cost"),
      status: textOf("[data-testid=status]"),
      parts: textOf("[data-testid=cost-parts]"),
      worstCase: textOf("[data-testid=worst-case]"),
      bestFound: textOf("[data-testid=upper]"),
    },
    trouble: textOf(".trouble"),
    failures: [
      ...(failed ?? []).slice(0, 1),
      ...all("#panel .note.error, .trouble.warning").map((note) => words(note.textContent)),
    ],
    text: words(document.body.innerText),
    history: { back: window.navigation.canGoBack, forward: window.navigation.canGoForward },
  };
}

export const findControl = ({ controls }, { area, kind, name, nth = 0 }) =>
  controls.find(
    (one) => one.area === area && one.kind === kind && one.name === name && one.nth === nth,
  );

export const hasButton = ({ controls }, name) =>
  controls.some((one) => one.area === "frame" && one.name === name);

/** What finds the control again in another run. */
export const addressOf = ({ area, kind, name, nth }) => ({ area, kind, name, ...(nth && { nth }) });

/** The cells of the table of tests, each with the test, column and answer that it is for. */
export function cellsOf({ controls }) {
  return controls.flatMap((control) => {
    const label = /^(Cost|Probability) of (.*?)(?:: (.*))?$/.exec(control.name);
    if (control.area !== "table" || control.kind !== "number" || !label) return [];
    return { ...control, column: label[1].toLowerCase(), test: label[2], answer: label[3] };
  });
}
