import type { ErrorReport } from '../base/error-report';
import type { Task } from '../base/task';
import type { TableDeclaration } from '../lua';
import type { Panel } from './panel/panel';

/** An API that starts and runs its games in its own way, as LÖVE's does. */
export interface Framework {
  readonly tables: TableDeclaration[];
  /** Gives the error that ended the game, if one did. */
  run(panel: Panel): Task<ErrorReport | undefined>;
}
