import type { TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { groupTables } from './groups';
import { mmlTable } from './mml';
import { positionalTables } from './positional';
import { musicRatiosTable, soundSamplesTable, voiceRatiosTable } from './voice-ratios';

export function soundTables(services: Needs<'sound' | 'hints'>): TableDeclaration[] {
  return [
    mmlTable(services),
    voiceRatiosTable(services),
    soundSamplesTable(services),
    musicRatiosTable(services),
    ...groupTables(services),
    ...positionalTables(services),
  ];
}
