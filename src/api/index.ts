import type { TableDeclaration } from '../lua';
import type { Services } from '../runtime/services';
import type { TestRun } from '../runtime/testing/test-run';
import { pspTables } from './psp';
import { plusTables } from './psp/plus';
import { vblankTables } from './vblank';
import { testRunnerTable } from './vblank/engine/test-runner';

/** Every table that the engine gives a script, beyond Lua's own. */
export function engineApi(services: Services, test?: TestRun, isPlus = false): TableDeclaration[] {
  return [
    ...pspTables(services, isPlus),
    ...vblankTables(services),
    ...(isPlus ? plusTables(services) : []),
    ...(test ? [testRunnerTable(test)] : []),
  ];
}
