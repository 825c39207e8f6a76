import type { Game } from '../../../runtime/game';
import { fn, t, type TableDeclaration } from '../../../lua';
import { imageTable, imageType } from './image';

export function screenTable(game: Game): TableDeclaration {
  return {
    name: 'screen',
    doc: 'The image that the window shows. It has every method of Image, and two buffers.',
    onCreate: (table) => imageType.standIn(table, game.screen.drawn),
    functions: [
      ...imageTable(game).functions.filter(({ name }) => !name.startsWith('__')),
      fn('flip', {
        doc: 'Shows what was drawn, and goes on drawing over the frame before last. Waits only if no vblank has passed since the last flip.',
        call: () => game.flip(),
      }),
      fn('waitVblankStart', {
        doc: 'Waits for the next `count` ticks of the 60 Hz clock.',
        params: [t.value('count').optional(), t.value('countAfterColon').optional()],
        call(first, second) {
          const count = typeof first === 'object' ? second : first;
          game.clock.waitVblanks(typeof count === 'number' ? Math.trunc(count) : 1);
        },
      }),
    ],
  };
}
