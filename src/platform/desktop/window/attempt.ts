import { messageOf } from '../../../base/errors';
import { warn } from '../host/terminal';

const reported = new Set<string>();

/** Calls into SDL or GL, whose failures must not end a game. Each `task` that fails is reported once. */
export function attempt<T>(task: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!reported.has(task)) warn(`cannot ${task}: ${messageOf(error)}`);
    reported.add(task);
    return undefined;
  }
}
