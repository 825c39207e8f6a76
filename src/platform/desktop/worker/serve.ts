// The game thread. It loads its modules, then waits for the host to name a game.
import { appendFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { useSystem } from '../../../base/system';
import { complete } from '../../../base/task';
import { type Api, Game } from '../../../runtime/game';
import { noteStarted } from '../code-cache';
import { type StartMessage, HAND_OVER } from '../protocol';
import { sleep } from '../sleep';
import { desktopSystem } from '../system';
import { HostLink } from './host-link';
import { desktopPlatform } from './platform';
import { compiler, firstCallListeners, warmUp } from '../../../lua';

/** That `--watch` waits for. */
const MAX_MISSING_FILES = 1000;

useSystem(desktopSystem);

// For the project's own tests, which must call every function, and seldom run one for long enough to have it compiled.
const { VBLANK_CALL_LOG, VBLANK_COMPILE_THRESHOLD } = process.env;
if (VBLANK_COMPILE_THRESHOLD) compiler.threshold = compiler.maxThreshold = Number(VBLANK_COMPILE_THRESHOLD);
if (VBLANK_CALL_LOG) firstCallListeners.push((name) => appendFileSync(VBLANK_CALL_LOG, `${name}\n`));

export function serve(api: Api): void {
  parentPort!.once('message', ({ setup, ...channel }: StartMessage) => {
    const host = new HostLink(channel);
    const game = new Game(setup, desktopPlatform(setup, host));
    const { files, lifecycle } = game.services;
    Object.assign(globalThis, { [HAND_OVER]: () => lifecycle.handOver() });
    if (setup.watches)
      files.onUse((path) => {
        const file = files.stat(path);
        if (file) host.tell('fileUsed', file.location);
      });
    if (setup.watches) {
      const told = new Set<string>();
      files.onMissing = (segments) => {
        const path = segments.join('/');
        if (told.has(path) || told.size === MAX_MISSING_FILES) return;
        told.add(path);
        host.tell('fileMissing', path);
      };
    }
    complete(
      game.play(api, () => noteStarted(warmUp)),
      sleep,
    );
  });
}
