// The Danzeff keyboard: the stick picks one of nine cells, and each face button types one of that cell's characters.
import { printText } from '../../../engine/fonts/print';
import { fillRect } from '../../../engine/images/shapes';
import { type Button, BUTTON_MASKS } from '../../../engine/input/events';
import type { PadState } from '../../../engine/input/pad';
import { fn, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { withoutEffect } from '../forks/declare';
import { ACCENT, INK, WELL } from '../forks/dialogs/look';
import { controlsType } from '../system/controls';

/** Letters, capitals, digits and signs. Each cell has four characters, in the order of FACE_BUTTONS. */
const PAGES = [
  ',abc.def!ghi-jkl\bm n?opq(rst:uvw)xyz',
  '^ABC@DEF*GHI_JKL\bM N"OPQ=RST;UVW/XYZ',
  ['1', '2', '3', '4', '\b\0 5', '6', '7', '8', '09'].map((cell) => cell.padStart(4, '\0')).join(''),
  "'(.)\"<'>-[_]!{?}\b\0 \0+\\=/:@;#~$`%*^|&",
];
/** With where in its cell each one's character is drawn. */
const FACE_BUTTONS: [Button, number, number][] = [
  ['triangle', 21, 6],
  ['square', 6, 21],
  ['cross', 21, 36],
  ['circle', 36, 21],
];
const OTHER_BUTTONS: [Button, string][] = [
  ['down', '\n'],
  ['up', '\b'],
  ['left', '\x01'],
  ['right', '\x02'],
  ['select', '\x03'],
  ['start', '\x04'],
];
const CELL_SIDE = 50;
const DEAD_ZONE = 43;

export function danzeffTable({ screen }: Needs<'screen'>): TableDeclaration {
  const state = { x: 0, y: 0, cell: 4, page: 0, isHeld: false, isDirty: true };
  const read = ({ buttons, x, y }: PadState): string => {
    const has = (button: Button) => (buttons & BUTTON_MASKS[button]) !== 0;
    const third = (axis: number) => (Math.abs(axis) < DEAD_ZONE ? 1 : 1 + Math.sign(axis));
    const wasHeld = state.isHeld;
    const cell = third(y) * 3 + third(x);
    const page = ((state.page & 2) ^ (has('ltrigger') && !wasHeld ? 2 : 0)) + Number(has('rtrigger'));
    state.isDirty ||= cell !== state.cell || page !== state.page;
    Object.assign(state, { cell, page, isHeld: (buttons & ~BUTTON_MASKS.rtrigger) !== 0 });
    if (wasHeld) return '';
    const face = FACE_BUTTONS.findIndex(([button]) => has(button));
    return face >= 0
      ? PAGES[page][cell * 4 + face].replace('\0', '')
      : (OTHER_BUTTONS.find(([button]) => has(button))?.[1] ?? '');
  };
  const render = (): void => {
    state.isDirty = false;
    for (let cell = 0; cell < 9; cell++) {
      const [left, top] = [state.x + (cell % 3) * CELL_SIDE, state.y + Math.floor(cell / 3) * CELL_SIDE];
      fillRect(
        screen.drawn,
        left + 1,
        top + 1,
        CELL_SIDE - 2,
        CELL_SIDE - 2,
        cell === state.cell ? ACCENT : WELL,
      );
      FACE_BUTTONS.forEach(([, x, y], face) =>
        printText(
          screen.drawn,
          left + x,
          top + y,
          PAGES[state.page][cell * 4 + face].replace('\b', '«'),
          INK,
        ),
      );
    }
  };
  return {
    name: 'System',
    doc: 'A keyboard for the stick.',
    functions: [
      ...withoutEffect('danzeffInit danzeffFree', 'the keyboard has no pictures to load'),
      fn('danzeffReadInput', {
        doc: 'What a reading types, or "".',
        params: [controlsType('pad')],
        results: [t.string('text')],
        call: read,
      }),
      fn('danzeffMove', {
        doc: "Sets the keyboard's top left corner.",
        params: [t.integer('x'), t.integer('y')],
        call: (x, y) => void Object.assign(state, { x, y }),
      }),
      fn('danzeffDirty', {
        doc: 'Whether it has changed since it was drawn.',
        results: [t.boolean('changed')],
        call: () => state.isDirty,
      }),
      fn('danzeffRender', { doc: 'Draws the keyboard.', call: render }),
    ],
  };
}
