import { join, resolve } from 'node:path';
import { UsageError } from '../base/errors';
import { locate, SDL } from '../platform/desktop/native/packages';
import { isRoot } from '../platform/desktop/native/system-packages';
import { hasDisplay } from '../platform/desktop/window/sdl';
import { packageRoot } from '../platform/desktop/package-root';
import { runGame } from './run';
import { setup } from './setup';

const LAUNCHER = join(packageRoot, 'data');
const SELF_PLAYING_GAME = join(LAUNCHER, 'games', 'catch');
const HEADLESS_SECONDS = 5;

/** Opens the launcher in a window, set up first if need be, or else plays a game headless for a screenshot. */
export async function demo(): Promise<number> {
  if (!hasDisplay()) return playHeadless('There is no display.');
  if (locate(SDL).problem !== undefined) {
    console.log('The window needs SDL and GL binaries. Building them takes a few minutes, once.');
    if ((await setup({ yes: isRoot() })) !== 0) return playHeadless('The window is not set up.');
  }
  try {
    return await runGame(LAUNCHER, {});
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return playHeadless(`No window: ${error.message}`);
  }
}

async function playHeadless(reason: string): Promise<number> {
  console.log(`${reason}\nPlaying a game headless for ${HEADLESS_SECONDS} seconds of its time instead.`);
  const screenshot = resolve('screenshot-demo.png');
  const code = await runGame(SELF_PLAYING_GAME, {
    headless: true,
    frames: HEADLESS_SECONDS * 60,
    screenshot,
  });
  if (code === 0) console.log(`Wrote a screenshot to ${screenshot}`);
  return code;
}
