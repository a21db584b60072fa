/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Diagram", order: 0 };
