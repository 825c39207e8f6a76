import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, projectRoot } from '../../../support/engine';

/** What LÖVE 11.4 drew under Xvfb, on Mesa's llvmpipe. record.ts takes the pictures again. */
export const EXPECTED = join(__dirname, 'expected');

export const picturesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.png'));

/** A copy of the game, with the outline font that it prints in. */
export function scenesGame() {
  const game = makeFolder();
  cpSync(__dirname, game, { recursive: true });
  cpSync(join(projectRoot, 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf'), join(game, 'font.ttf'));
  return game;
}
