import { createInterface } from 'node:readline';
import { startEngine } from '../../support/engine';
import { ratio, table } from '../support/markdown';
import { benchPath, inTurn, mediansOf, megabytesOf } from '../support/measure';

export const title = 'Memory over 100,000 frames';

async function measure(engine) {
  const { child, output } = startEngine(['run', benchPath('programs', 'long-game.lua'), '--headless'], {
    engine: engine.path,
  });
  const [live, resident] = [[], []];
  try {
    for await (const kilobytes of createInterface(child.stdout)) {
      resident.push(megabytesOf(child.pid, 'VmRSS'));
      if (live.push(Number(kilobytes) / 1024) === 10) break;
    }
  } finally {
    child.kill();
  }
  if (live.length < 10) throw new Error(`the game ended early: ${output.stderr}`);
  return [live, resident].flatMap((sizes) => [sizes[0], sizes[4], sizes[9]]);
}

export default async function (engine) {
  const figures = await mediansOf(1, () => inTurn(() => measure(engine)));
  const cells = (sizes) => [...sizes.map((size) => `${size.toFixed(1)} MB`), ratio(sizes[2] / sizes[0])];
  return table(
    ['Memory', 'Frame 10,000', 'Frame 50,000', 'Frame 100,000', 'Last / first'],
    [
      ["The game's, after a collection", ...cells(figures.slice(0, 3))],
      ["The process's, resident", ...cells(figures.slice(3))],
    ],
  );
}
