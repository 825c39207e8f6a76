// Starts a LÖVE game with runtime-lua/love/boot.lua, and turns its main loop.
import type { ErrorReport } from '../../base/error-report';
import type { Task } from '../../base/task';
import { callReporting, dialect, loadBundled, LuaTable, rawFunction, runScript } from '../../lua';
import type { TestRun } from '../../runtime/testing/test-run';
import type { LoveServices } from './services';

export function* runLove(services: LoveServices, test: TestRun | undefined): Task<ErrorReport | undefined> {
  const { files, lifecycle, setup } = services;
  dialect.isLuaJit = true;
  const boot = LuaTable.fromRecord({
    exit: rawFunction('exit', (status) => lifecycle.exit(typeof status === 'number' ? status : 0)),
  });
  let report =
    (yield* callReporting(loadBundled('love/boot.lua'), [boot])) ??
    (yield* callReporting(boot.getField('configure'), [])) ??
    (test && (yield* test.begin())) ??
    (yield* runScript(files, setup.script, setup.args));
  while (!report) report = yield* callReporting(boot.getField('turn'), []);
  return report;
}
