import type { Game } from '../runtime/game';
import type { TableDeclaration } from '../lua';
import { colorTable } from './psp/graphics/color';
import { controlsTable } from './psp/system/controls';
import { archiveFunctions, configTable, jsonTable } from './vblank/engine/data';
import { deviceTables } from './vblank/engine/devices';
import { effectTables } from './vblank/drawing/effect';
import { engineTable, randomTable } from './vblank/engine/engine';
import { engineTuneTable } from './vblank/engine/engine-tune';
import { engineWindowTable } from './vblank/engine/engine-window';
import { fontTable } from './psp/graphics/font';
import { fontLayoutTable } from './vblank/drawing/font-layout';
import { forkTables } from './psp/forks';
import { forkAudioTables } from './psp/forks/audio';
import { guTable } from './psp/gu/gu';
import { gumTable } from './psp/gu/gum';
import { imageTable } from './psp/graphics/image';
import { imageMethodTables } from './vblank/drawing/image-methods';
import { mmlTable } from './vblank/sound/mml';
import { mode7Tables } from './vblank/mode7/mode7';
import { modelTables } from './vblank/models/model';
import { musicTable } from './psp/sound/music';
import { networkTables } from './psp/system/wlan';
import { paletteTable } from './vblank/drawing/palette';
import { physicsTables } from './vblank/physics/physics';
import { screenTable } from './psp/graphics/screen';
import { shaderTables } from './vblank/drawing/shader';
import { soundTable } from './psp/sound/sound';
import { soundSystemTable } from './psp/sound/sound-system';
import { spriteTable } from './vblank/world/sprite';
import { systemTable } from './psp/system/system';
import { systemDevicesTable } from './psp/system/system-devices';
import { tilemapTable } from './vblank/world/tilemap';
import { timerTable } from './psp/system/timer';
import { voiceTable } from './psp/sound/voice';

/** Every table that the engine gives a script, beyond Lua's own. */
export function engineApi(game: Game): TableDeclaration[] {
  return [
    screenTable(game),
    imageTable(game),
    ...imageMethodTables(game),
    colorTable(),
    fontTable(game),
    fontLayoutTable(),
    paletteTable(game),
    ...effectTables(),
    guTable(game),
    gumTable(game),
    controlsTable(game),
    ...deviceTables(game),
    engineTable(game),
    engineWindowTable(game),
    engineTuneTable(game),
    randomTable,
    ...shaderTables(game),
    spriteTable(game),
    tilemapTable(game),
    ...mode7Tables(),
    ...physicsTables(game),
    ...modelTables(game),
    jsonTable(game),
    configTable(game),
    archiveFunctions(game),
    timerTable(game),
    systemTable(game),
    systemDevicesTable(game),
    soundTable(game),
    voiceTable(game),
    soundSystemTable(game),
    musicTable(game),
    mmlTable(game),
    ...forkAudioTables(game),
    ...networkTables(game),
    ...forkTables(game),
  ];
}
