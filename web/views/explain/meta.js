/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Explain", order: 10 };
