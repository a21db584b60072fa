// The state that views and input controls may use.
export { answer, answerRevealed, inspection, selectedTest } from "./answer.js";
export { notify } from "./notices.js";
export {
  editInput,
  editOptions,
  input,
  openView,
  openWork,
  options,
  redo,
  undo,
  viewSetting,
} from "./work.js";
