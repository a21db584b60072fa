/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Studies", order: 70, standalone: true };
