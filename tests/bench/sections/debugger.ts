import { join } from 'node:path';
import { Editor } from '../../support/debug';
import { makeFolder } from '../../support/engine';
import { ratio, table } from '../support/markdown';
import { inTurn, timed } from '../support/measure';

export const title = 'Under the debugger';

const FEW = 20;
/** The frames of each game's recording. */
const GAMES = { corona: 3500, ember: 1900, prism: 1150, wick: 1150 };

async function debugged(engine, program, flags) {
  const editor = new Editor({}, {}, engine.path);
  const start = performance.now();
  await editor.prepare({ program, flags });
  // The first line runs once, and its condition never holds.
  const breakpoints = [{ line: 1, condition: 'false' }];
  await editor.setBreakpointsRequest({ source: { path: join(program, 'script.lua') }, breakpoints });
  await editor.runOut('configurationDone');
  const time = performance.now() - start;
  await editor.leave();
  return time;
}

export default async function (engine) {
  const rows = [];
  for (const [game, many] of Object.entries(GAMES)) {
    const { folder: program, input } = engine.game(game);
    const frameTime = async (run) => {
      const flags = (frames) => [
        '--headless',
        '--input',
        input,
        '--frames',
        `${frames}`,
        '--save-dir',
        makeFolder(),
      ];
      return ((await run(flags(many))) - (await run(flags(FEW)))) / (many - FEW);
    };
    const plain = await frameTime(async (flags) => (await timed(engine.run(program, ...flags))).ms);
    const watched = await frameTime((flags) => inTurn(() => debugged(engine, program, flags)));
    rows.push([game, `${plain.toFixed(2)} ms`, `${watched.toFixed(2)} ms`, ratio(watched / plain)]);
  }
  return table(['Game', 'A frame', 'With a breakpoint elsewhere', 'Ratio'], rows);
}
