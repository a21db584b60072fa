// What changes the question that is answered. Whatever is set shows here, outside the options.
import { editInput, input, inspection } from "../state/index.js";
import { IconButton } from "../ui/index.js";
import { observedAnswers } from "./observed.js";
import { Switch } from "./switch.jsx";
import { leftOut, setLeftOut } from "./without.js";

/** @param {Record<string, boolean | string | number>} answers */
export const setObserved = (answers) =>
  editInput({ observed: Object.keys(answers).length > 0 ? answers : undefined });

/** @param {{ isTree: boolean }} props */
export function Question({ isTree }) {
  const { formula, confirm, project } = input.value;
  const read = inspection.value?.value;
  const known = Object.entries(observedAnswers(input.value));
  const without = leftOut(input.value);
  const isAboutFaults = isTree || /^#.*fault tree/i.test(formula.slice(0, 200));
  const mayProject =
    read?.format === "dimacs" &&
    [...read.warnings, ...read.errors].some(({ cause, remedy }) => /project/i.test(cause + remedy));
  const verdict = isAboutFaults && confirm !== false ? "The top event has occurred" : undefined;
  return (
    <>
      {(mayProject || project) && (
        <Switch
          label="Project"
          hint="Auxiliary variables are quantified away, not tested."
          checked={project ?? false}
          onChange={(on) => editInput({ project: on || undefined })}
        />
      )}
      {(isAboutFaults || confirm !== undefined) && (
        <Switch
          label="Find the cause"
          hint={`${verdict ?? `The formula is known to be ${confirm ?? true}`}. Why?`}
          checked={confirm !== undefined}
          onChange={(on) => editInput({ confirm: on || undefined })}
        />
      )}
      {known.length > 0 && (
        <div class="row known small" role="group" aria-label="Already known">
          <span class="muted">Already known:</span>
          {known.map(([name, answer]) => (
            <span key={name} class="badge accent">
              <bdi>{name}</bdi>: <bdi>{String(answer)}</bdi>
              <IconButton
                icon="close"
                label={`Forget the answer of ${name}`}
                onClick={() =>
                  setObserved(Object.fromEntries(known.filter(([other]) => other !== name)))
                }
              />
            </span>
          ))}
        </div>
      )}
      {without.length > 0 && (
        <div class="row known small" role="group" aria-label="Cannot be run">
          <span class="muted">Cannot be run:</span>
          {without.map((name) => (
            <span key={name} class="badge accent">
              <bdi>{name}</bdi>
              <IconButton
                icon="close"
                label={`Allow ${name} again`}
                onClick={() => setLeftOut(name, false)}
              />
            </span>
          ))}
        </div>
      )}
    </>
  );
}
