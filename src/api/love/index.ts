// LÖVE's API. Only the bundle for LÖVE's games holds it.
import type { Framework } from '../../runtime/framework';
import type { Services } from '../../runtime/services';
import type { TestRun } from '../../runtime/testing/test-run';
import { testRunnerTable } from '../vblank/engine/test-runner';
import { audioTables } from './audio';
import { dataTables } from './data';
import { objectMethods } from './declare';
import { eventModule } from './event';
import { filesystemTables } from './filesystem';
import { fontTables } from './font';
import { graphicsTables } from './graphics';
import { imageTables } from './image';
import { inputTables } from './input';
import { LoveLoop } from './loop';
import { loveTable } from './love';
import { luaJitTables } from './luajit';
import { mathTables } from './math';
import { physicsTables } from './physics';
import { loveServices } from './services';
import { systemModule } from './system';
import { threadTables } from './thread';
import { timerModule } from './timer';
import { videoModule } from './video';
import { windowModule } from './window';

export function loveApi(engine: Services, test?: TestRun): Framework {
  const services = loveServices(engine);
  const tables = [
    loveTable(),
    ...luaJitTables(services),
    ...audioTables(services),
    ...dataTables(),
    eventModule(services),
    ...filesystemTables(services),
    ...fontTables(services),
    ...graphicsTables(services),
    ...imageTables(services),
    ...inputTables(services),
    ...mathTables(services),
    ...physicsTables(services),
    systemModule(services),
    ...threadTables(services),
    timerModule(services),
    videoModule(),
    windowModule(services),
    objectMethods(),
    ...(test ? [testRunnerTable(test)] : []),
  ];
  return { tables, run: (panel) => new LoveLoop(services, panel, test).run() };
}
