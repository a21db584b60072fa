/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Troubleshooting a projector",
  order: 70,
  story:
    "Before a lecture, a technician must know whether the projector has power, a working lamp and a signal, and each check costs minutes. A storm that nobody saw may have caused several faults at once, and a status light and the fan give quick clues.",
  notice:
    "The status light comes first and decides where to look: at the cable when it is green, and otherwise at the fan. The Network tab shows the two hidden causes.",
  credit: "The network, its probabilities and the minutes are invented.",
};
