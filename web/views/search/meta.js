/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Search", order: 60, standalone: true };
