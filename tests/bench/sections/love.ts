import { makeFolder } from '../../support/engine';
import { ratio, table } from '../support/markdown';
import { benchPath, isInstalled, mapInOrder, Missing, onDesktop, timed } from '../support/measure';

export const title = 'A LÖVE program in a window';

export default (engine) =>
  onDesktop(async ({ env }) => {
    if (!isInstalled('love')) throw new Missing('LÖVE is not installed');
    const program = benchPath('programs', 'love-scene');
    const variables = { ...env, ALSOFT_DRIVERS: 'null', XDG_DATA_HOME: makeFolder() };
    const [ours, love] = await mapInOrder(
      [engine.run(program, '--scale', '1'), ['love', program]],
      async (command) => parseFloat((await timed(command, variables)).stdout),
    );
    return table(
      ['Median frame in Vblank', 'In LÖVE on software GL', 'Vblank / LÖVE'],
      [[`${ours.toFixed(1)} ms`, `${love.toFixed(1)} ms`, ratio(ours / love)]],
    );
  });
