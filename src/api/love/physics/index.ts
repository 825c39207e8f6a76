// love.physics, over the engine's 2D physics.
import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import { bodyTables } from './body';
import { contactMethods } from './contact';
import { fixtureTables } from './fixture';
import { jointTables } from './joints';
import { real, scale } from './numbers';
import { shapeTables } from './shapes';
import { worldTables } from './world';

export const physicsTables = (services: LoveNeeds<'hints'>): TableDeclaration[] => [
  loveModule('physics', [
    fn('setMeter', {
      doc: 'Sets the pixels in a metre, for all worlds.',
      params: [real('pixels')],
      call(pixels) {
        if (pixels < 1) throw new Error(`a metre has at least 1 pixel, not ${pixels}`);
        scale.meter = pixels;
      },
    }),
    fn('getMeter', {
      doc: 'The whole pixels in a metre.',
      results: [t.integer('pixels')],
      call: () => Math.trunc(scale.meter),
    }),
  ]),
  ...worldTables(),
  ...bodyTables(services),
  ...shapeTables(),
  ...fixtureTables(),
  ...jointTables(),
  contactMethods(),
];
