import { ratio, table } from '../support/markdown';
import { benchPath, onDesktop, repeated, timed } from '../support/measure';

export const title = 'A 320x180 image enlarged to 1280x720 in software';

export default (engine) =>
  onDesktop(async ({ env }) => {
    const command = engine.run(benchPath('programs', 'stretch.lua'), '--renderer', 'software');
    const runs = await repeated(1, async () => (await timed(command, env)).stdout.trim().split('\n'));
    const [nearest, bilinear] = [0, 1].map((at) =>
      Math.min(...runs.map((lines) => Number(lines[at].split('\t')[1]))),
    );
    const times = [nearest, bilinear].map((time) => `${time.toFixed(2)} ms`);
    return table(['Nearest', 'Bilinear', 'Bilinear / nearest'], [[...times, ratio(bilinear / nearest)]]);
  });
