import { makeFolder } from '../../support/engine';
import { ratio, table } from '../support/markdown';
import { benchPath, engine, isInstalled, Missing, onDesktop, timed } from '../support/measure';

export const title = 'A LÖVE program in a window';

export default () =>
  onDesktop(({ env }) => {
    if (!isInstalled('love')) throw new Missing('LÖVE is not installed');
    const program = benchPath('programs', 'love-scene');
    const variables = { ...env, ALSOFT_DRIVERS: 'null', XDG_DATA_HOME: makeFolder() };
    const [ours, love] = [engine(program, '--scale', '1'), ['love', program]].map((command) =>
      parseFloat(timed(command, variables).stdout),
    );
    return table(
      ['Median frame in Vblank', 'In LÖVE on software GL', 'Vblank / LÖVE'],
      [[`${ours.toFixed(1)} ms`, `${love.toFixed(1)} ms`, ratio(ours / love)]],
    );
  });
