import { InputError, UsageError } from "#library";
import { describeProblem } from "../../input/messages.js";

/**
 * The task with its refusal in the page's words, without a file's name or a flag.
 * @template {{error: Error | undefined}} Task
 * @param {Task} task
 * @returns {Task}
 */
export const inPageWords = (task) =>
  task.error instanceof InputError
    ? { ...task, error: new UsageError(describeProblem(task.error, {})) }
    : task;
