import { BUTTON_MASKS } from '../../../engine/input/events';
import type { PadState } from '../../../engine/input/pad';
import { fn, MISMATCH, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';

export const controlsType = objectType<PadState>('Controls');
const self = controlsType('self');
const buttons = Object.entries(BUTTON_MASKS);

export function controlsTable({ input }: Needs<'input'>): TableDeclaration {
  return {
    name: 'Controls',
    doc: "The PSP's pad, worked by the keyboard or a game controller.",
    instances: controlsType,
    constants: Object.fromEntries(buttons.map(([button, mask]) => [`${button}Mask`, mask])),
    functions: [
      fn('read', {
        doc: 'Reads the pad. Waits only if no vblank has passed since the last reading.',
        results: [controlsType('pad')],
        task: () => input.readPad(),
      }),
      ...buttons.map(([button, mask]) =>
        fn(button.replace('trigger', ''), {
          doc: `Whether ${button} is held.`,
          params: [self],
          results: [t.boolean('held')],
          call: (pad) => (pad.buttons & mask) !== 0,
        }),
      ),
      fn('analogX', {
        doc: 'The stick, from -128 (left) to 127.',
        params: [self],
        results: [t.integer('x')],
        call: (pad) => pad.x,
      }),
      fn('analogY', {
        doc: 'The stick, from -128 (up) to 127.',
        params: [self],
        results: [t.integer('y')],
        call: (pad) => pad.y,
      }),
      fn('buttons', {
        doc: 'The sum of the masks of the buttons held.',
        params: [self],
        results: [t.integer('mask')],
        call: (pad) => pad.buttons,
      }),
      fn('__eq', {
        doc: 'Readings are equal when the same buttons are held, wherever the stick is.',
        params: [t.value('a'), t.value('b')],
        results: [t.boolean('equal')],
        call(a, b) {
          const first = controlsType.read(a);
          const second = controlsType.read(b);
          return first !== MISMATCH && second !== MISMATCH && first.buttons === second.buttons;
        },
      }),
      fn('__tostring', {
        doc: 'Shows the buttons held.',
        params: [self],
        results: [t.text('text')],
        call: (pad) => `Controls (${pad.buttons})`,
      }),
    ],
  };
}
