import type { TableDeclaration } from '../../lua';
import type { Services } from '../../runtime/services';
import { effectTables } from '../vblank/drawing/effect';
import { forkTables } from './forks';
import { forkAudioTables } from './forks/audio';
import { colorTable } from './graphics/color';
import { fontTable } from './graphics/font';
import { imageTable } from './graphics/image';
import { screenTable } from './graphics/screen';
import { Gu } from './gu/context';
import { guTable } from './gu/gu';
import { gumTable } from './gu/gum';
import { musicTable } from './sound/music';
import { soundTable } from './sound/sound';
import { soundSystemTable } from './sound/sound-system';
import { voiceTable } from './sound/voice';
import { controlsTable } from './system/controls';
import { systemTable } from './system/system';
import { systemDevicesTable } from './system/system-devices';
import { timerTable } from './system/timer';
import { networkTables } from './system/wlan';

/** Lua Player's tables, and what its forks added. */
export function pspTables(services: Services, isPlus: boolean): TableDeclaration[] {
  let context: Gu | undefined;
  // Making it starts the renderer, which most games never need.
  const gu = () => (context ??= new Gu(services.display.renderer, services.screen.drawn));
  return [
    screenTable(services),
    imageTable(services),
    colorTable(services),
    fontTable(services),
    ...effectTables(),
    guTable(gu),
    gumTable(gu),
    controlsTable(services),
    timerTable(services),
    systemTable(services),
    systemDevicesTable(services),
    soundTable(services),
    voiceTable(services),
    soundSystemTable(services),
    musicTable(services),
    ...forkAudioTables(services, isPlus),
    ...networkTables(services),
    ...forkTables(services, gu, isPlus),
  ];
}
