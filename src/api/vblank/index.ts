import type { TableDeclaration } from '../../lua';
import type { Services } from '../../runtime/services';
import { colorMethodsTable } from './drawing/color-methods';
import { fontLayoutTable } from './drawing/font-layout';
import { imageMethodTables } from './drawing/image-methods';
import { paletteTable } from './drawing/palette';
import { shaderTables } from './drawing/shader';
import { controlsByNameTable } from './engine/controls';
import { jsonTable, configTable, archiveFunctions } from './engine/data';
import { deviceTables } from './engine/devices';
import { engineTable, randomTable } from './engine/engine';
import { engineTuneTable } from './engine/engine-tune';
import { engineWindowTable } from './engine/engine-window';
import { mode7Tables } from './mode7/mode7';
import { modelTables } from './models/model';
import { physicsTables } from './physics/physics';
import { soundTables } from './sound';
import { physics2dTables } from './physics2d/physics2d';
import { spriteTable } from './world/sprite';
import { tilemapTable } from './world/tilemap';

/** The engine's own tables, and what it adds to Lua Player's. */
export function vblankTables(services: Services): TableDeclaration[] {
  return [
    ...imageMethodTables(services),
    colorMethodsTable,
    fontLayoutTable(),
    paletteTable(services),
    controlsByNameTable(services),
    ...deviceTables(services),
    engineTable(services),
    engineWindowTable(services),
    engineTuneTable(services),
    randomTable,
    ...shaderTables(services),
    spriteTable(services),
    tilemapTable(services),
    ...mode7Tables(),
    ...physicsTables(services),
    ...physics2dTables(services),
    ...modelTables(services),
    jsonTable(services),
    configTable(services),
    archiveFunctions(services),
    ...soundTables(services),
  ];
}
