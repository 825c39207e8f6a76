import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { makeFolder } from '../../support/engine';
import { paragraphs, ratio, table } from '../support/markdown';
import { benchPath, inTurn, onDesktop, repeated, timed } from '../support/measure';

export const title = 'Blits of 32x32 pixels';

const microseconds = (time) => `${time.toPrecision(3)} µs`;

function buildPeer() {
  const peer = join(makeFolder(), 'blits');
  const command = 'cc -O2 "$0" -o "$1" $(sdl2-config --cflags --libs)';
  return spawnSync('sh', ['-c', command, benchPath('programs', 'blits.c'), peer]).status === 0 && peer;
}

/** Keeps the least of each figure that a program has printed after a name. */
function keepBest(best, { stdout }) {
  for (const [name, ...times] of stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))) {
    best[name] = times.map((time, index) => Math.min(Number(time), best[name]?.[index] ?? Infinity));
  }
}

export default (engine) =>
  onDesktop(async ({ env }) => {
    const peer = await inTurn(buildPeer);
    const [ours, theirs] = [{}, {}];
    await repeated(3, async () => {
      keepBest(ours, await timed(engine.run(benchPath('programs', 'blits.lua')), env));
      if (peer) keepBest(theirs, await timed([peer]));
    });
    const compared = Object.entries(theirs).map(([name, [plain, encoded]]) => {
      const share = ours[name][0] / plain;
      return [name, microseconds(ours[name][0]), microseconds(plain), ratio(share), microseconds(encoded)];
    });
    const alone = Object.keys(ours).filter((name) => !theirs[name]);
    return paragraphs(
      peer
        ? table(['Blit', 'Vblank, from Lua', 'SDL2, from C', 'Vblank / SDL2', 'SDL2 with RLE on'], compared)
        : 'SDL2 is left out: its program needs a C compiler and libsdl2-dev.',
      table(
        ['Call on the screen', 'Vblank, from Lua'],
        alone.map((name) => [name, microseconds(ours[name][0])]),
      ),
    );
  });
