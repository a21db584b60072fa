/** @type {import("../../state/types.js").ViewMeta} */
export default { title: "Walk through", order: 20 };
