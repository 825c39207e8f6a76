import { ratio, table } from '../support/markdown';
import { benchPath, engine, onDesktop, timed } from '../support/measure';

export const title = 'A 320x180 image enlarged to 1280x720 in software';

export default () =>
  onDesktop(({ env }) => {
    const { stdout } = timed(engine(benchPath('programs', 'stretch.lua'), '--renderer', 'software'), env);
    const [nearest, bilinear] = stdout
      .trim()
      .split('\n')
      .map((line) => Number(line.split('\t')[1]));
    const times = [nearest, bilinear].map((time) => `${time.toFixed(2)} ms`);
    return table(['Nearest', 'Bilinear', 'Bilinear / nearest'], [[...times, ratio(bilinear / nearest)]]);
  });
