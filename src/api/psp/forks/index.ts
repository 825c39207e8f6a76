import type { TableDeclaration } from '../../../lua';
import type { Services } from '../../../runtime/services';
import type { Gu } from '../gu/context';
import { archiveTables } from './archives';
import { controlTables } from './controls';
import { dialogTable } from './dialogs/table';
import { drawingTables } from './drawing';
import { firmwareTables } from './firmware';
import { forkGuTables } from './gu';
import { intraFontTable } from './intra-font/table';
import { machineTable } from './machine';
import { storageTable } from './storage';

/** What Lua Player HM, Euphoria and Mod added to 0.20, apart from sound. */
export function forkTables(services: Services, gu: () => Gu, isPlus: boolean): TableDeclaration[] {
  return [
    ...drawingTables(services),
    intraFontTable(services),
    ...controlTables(services),
    dialogTable(services),
    machineTable(services, isPlus),
    storageTable(services),
    ...archiveTables(services),
    ...forkGuTables(gu),
    ...firmwareTables(),
  ];
}
