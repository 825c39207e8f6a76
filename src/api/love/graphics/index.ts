import { packColor } from '../../../engine/images/color';
import { clear } from '../../../engine/images/shapes';
import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveServices } from '../services';

export function graphicsTables({ canvas, loveWindow, screen }: LoveServices): TableDeclaration[] {
  return [
    loveModule('graphics', [
      fn('isActive', {
        doc: 'Whether there is a window to draw in.',
        results: [t.boolean('active')],
        call: () => loveWindow.isOpen,
      }),
      fn('present', { doc: 'Shows what was drawn.', task: () => loveWindow.present() }),
      fn('origin', { doc: 'Resets the transform.', call: () => canvas.reset(screen.drawn) }),
      fn('clear', {
        doc: 'Fills the screen with a colour.',
        params: [t.number('red').or(0), t.number('green').or(0), t.number('blue').or(0)],
        call: (red, green, blue) => clear(screen.drawn, packColor(red * 255, green * 255, blue * 255)),
      }),
      fn('getBackgroundColor', {
        doc: 'The colour that each frame starts with.',
        results: [t.number('red'), t.number('green'), t.number('blue'), t.number('alpha')],
        call: () => [0, 0, 0, 1] as const,
      }),
    ]),
  ];
}
