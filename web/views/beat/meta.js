/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Beat the solver", order: 30, hidesAnswer: true };
