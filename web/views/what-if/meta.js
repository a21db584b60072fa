/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "What if", order: 40 };
