import type { Game } from '../../../runtime/game';
import type { TableDeclaration } from '../../../lua';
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
export function forkTables(game: Game): TableDeclaration[] {
  return [
    ...drawingTables(game),
    intraFontTable(game),
    ...controlTables(game),
    dialogTable(game),
    machineTable(game),
    storageTable(game),
    ...archiveTables(game),
    ...forkGuTables(game),
    ...firmwareTables(),
  ];
}
