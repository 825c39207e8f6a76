import { paragraphs, table } from '../support/markdown';
import { benchPath, bestOf, engine } from '../support/measure';

export const title = '5,000 colliding bullets, drawn';

const [FEW, MANY] = [60, 660];

export default function () {
  // The shorter run stands for start-up.
  const [short, long] = bestOf(
    3,
    [FEW, MANY].map((frames) =>
      engine(benchPath('programs', 'bullets.lua'), '--headless', '--', '5000', String(frames)),
    ),
  );
  const frame = (long.ms - short.ms) / (MANY - FEW);
  const hits = Math.round(Number(long.stdout) / MANY);
  return paragraphs(
    table(['A frame', 'Hits in a frame'], [[`${frame.toFixed(1)} ms`, hits]]),
    'Bullets of 8x8 pixels are moved, tested against 20 targets and drawn in software, headless.',
  );
}
