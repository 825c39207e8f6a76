import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { imageTable, imageType } from './image';

export function screenTable(
  services: Needs<'assets' | 'canvas' | 'clock' | 'display' | 'files' | 'hints' | 'player' | 'screen'>,
): TableDeclaration {
  return {
    name: 'screen',
    doc: 'The image that the window shows. It has every method of Image, and two buffers.',
    onCreate: (table) => imageType.standIn(table, services.screen.drawn),
    functions: [
      ...imageTable(services).functions.filter(({ name }) => !name.startsWith('__')),
      fn('flip', {
        doc: 'Shows what was drawn, and goes on drawing over the frame before last. Waits only if no vblank has passed since the last flip.',
        task: () => services.display.flip(),
      }),
      fn('waitVblankStart', {
        doc: 'Waits for the next `count` ticks of the 60 Hz clock.',
        params: [t.value('count').optional(), t.value('countAfterColon').optional()],
        task(first, second) {
          const count = typeof first === 'object' ? second : first;
          return services.clock.waitVblanks(typeof count === 'number' ? Math.trunc(count) : 1);
        },
      }),
    ],
  };
}
