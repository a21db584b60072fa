/** @param {import("./types.js").DiagramProps} props */
export function Diagram({ label = "Decision diagram" }) {
  return <div class="diagram" role="group" aria-label={label} />;
}
