import type { TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveServices } from '../services';
import { canvasTables } from './canvas';
import { capabilityFunctions } from './capabilities';
import { drawFunctions } from './draw';
import { frameFunctions } from './frame';
import { textureTables } from './image';
import { meshTables } from './mesh-methods';
import { Painter } from './painter';
import { particleTables } from './particle-methods';
import { printingTables } from './printing';
import { quadTables } from './quad';
import { settingFunctions } from './settings';
import { shaderTables } from './shader-methods';
import { shapeFunctions } from './shapes';
import { spriteBatchTables } from './sprite-batch';
import { targetFunctions } from './targets';
import { textTables } from './text';
import { textureMethods } from './texture-methods';
import { viewFunctions } from './view';

export function graphicsTables(services: LoveServices): TableDeclaration[] {
  const painter = new Painter(services);
  const { state } = painter;
  return [
    loveModule('graphics', [
      ...frameFunctions(painter, services),
      ...capabilityFunctions(painter, services),
      ...settingFunctions(state),
      ...viewFunctions(state),
      ...targetFunctions(painter),
      ...shapeFunctions(painter),
      ...drawFunctions(painter),
    ]),
    textureMethods(),
    ...textureTables(state.options, services),
    ...canvasTables(state, services),
    ...quadTables(),
    ...printingTables(painter, services),
    ...textTables(),
    ...spriteBatchTables(),
    ...meshTables(),
    ...particleTables(),
    ...shaderTables(state, services),
  ];
}
