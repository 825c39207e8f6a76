import { paragraphs, table } from '../support/markdown';
import { benchPath, bestOf } from '../support/measure';

export const title = '5,000 colliding bullets, drawn';

const [FEW, MANY] = [60, 660];

export default async function (engine) {
  // The shorter run stands for start-up.
  const [short, long] = await bestOf(
    3,
    [FEW, MANY].map((frames) =>
      engine.run(benchPath('programs', 'bullets.lua'), '--headless', '--', '5000', String(frames)),
    ),
  );
  const frame = (long.ms - short.ms) / (MANY - FEW);
  const hits = Math.round(Number(long.stdout) / MANY);
  return paragraphs(
    table(['A frame', 'Hits in a frame'], [[`${frame.toFixed(2)} ms`, hits]]),
    'Bullets of 8x8 pixels are moved, tested against 20 targets and drawn in software, headless.',
  );
}
