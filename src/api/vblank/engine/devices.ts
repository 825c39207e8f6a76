import type { Buttons } from '../../../engine/input/buttons';
import { GAMEPAD_AXES, GAMEPAD_BUTTONS, MOUSE_BUTTONS } from '../../../engine/input/events';
import { KEY_NAMES, unknownKey } from '../../../engine/input/key-names';
import {
  fn,
  type FunctionDeclaration,
  luaType,
  MISMATCH,
  type Slot,
  t,
  type TableDeclaration,
} from '../../../lua';
import { within } from '../../../base/numbers';
import type { Hints } from '../../../runtime/hints';
import type { Needs } from '../../../runtime/services';

const keyType = luaType<string>({
  ...t.string,
  read: (value) => (typeof value === 'string' && KEY_NAMES.has(value) ? value : MISMATCH),
  explain: (value) => (typeof value === 'string' ? unknownKey(value) : undefined),
});

export const QUESTIONS: [name: string, doc: string, ask: (buttons: Buttons, name: string) => boolean][] = [
  ['isDown', 'Whether it is held.', (buttons, name) => buttons.isDown(name)],
  ['pressed', 'Whether it went down in this step.', (buttons, name) => buttons.pressed.has(name)],
  ['released', 'Whether it came up in this step.', (buttons, name) => buttons.released.has(name)],
  [
    'repeated',
    'Whether it went down in this step, or is held and repeats now.',
    (buttons, name) => buttons.repeated.has(name),
  ],
];
const answer = [t.boolean('yes')] as const;
const pair = (x: string, y: string) => [t.number(x), t.number(y)] as const;

export const warnOfSecondName = (hints: Hints) => (): void =>
  hints.warn(
    'this asks about one name, and the others are ignored: Controls.bind joins several into an action',
  );

const questions = (hints: Hints, button: Slot<string>, buttons: () => Buttons): FunctionDeclaration[] =>
  QUESTIONS.map(([name, doc, ask]) =>
    fn(name, {
      doc,
      params: [button],
      results: answer,
      call: (which) => ask(buttons(), which),
      onExtra: warnOfSecondName(hints),
    }),
  );

export function deviceTables(services: Needs<'hints' | 'input' | 'window'>): TableDeclaration[] {
  return [keyboardTable(services), mouseTable(services), gamepadTable(services)];
}

function keyboardTable({ hints, input }: Needs<'hints' | 'input'>): TableDeclaration {
  return {
    name: 'Keyboard',
    doc: 'Keys, named by their place on a US keyboard.',
    functions: [
      ...questions(hints, keyType('key'), () => input.devices().keys),
      fn('text', {
        doc: "What was typed in this step, in the player's own layout.",
        results: [t.text('text')],
        call: () => input.devices().text,
      }),
    ],
  };
}

function mouseTable({ hints, input, window }: Needs<'hints' | 'input' | 'window'>): TableDeclaration {
  const mode = { visible: true, relative: false };
  const reading = (name: string, doc: string, x: 'x' | 'dx' | 'wheelX', y: 'y' | 'dy' | 'wheelY') =>
    fn(name, {
      doc,
      results: pair('x', 'y'),
      call() {
        const { mouse } = input.devices();
        return [mouse[x], mouse[y]] as const;
      },
    });
  return {
    name: 'Mouse',
    doc: "The mouse, in the game's pixels.",
    functions: [
      ...questions(
        hints,
        t
          .oneOf(...MOUSE_BUTTONS)('button')
          .or('left'),
        () => input.devices().mouseButtons,
      ),
      reading('position', 'Where the pointer is. Over a letterbox bar that is outside the screen.', 'x', 'y'),
      reading('delta', 'How far it moved in this step.', 'dx', 'dy'),
      reading(
        'wheel',
        'How far the wheel turned in this step. Away from the player is positive y.',
        'wheelX',
        'wheelY',
      ),
      fn('setVisible', {
        doc: 'Shows or hides the pointer.',
        params: [t.boolean('visible')],
        call: (visible) => window.setMouseMode(Object.assign(mode, { visible })),
      }),
      fn('setRelative', {
        doc: 'Hides the pointer and keeps it in the window, so that `delta` never meets an edge.',
        params: [t.boolean('relative')],
        call: (relative) => window.setMouseMode(Object.assign(mode, { relative })),
      }),
    ],
  };
}

function gamepadTable({ input, window }: Needs<'input' | 'window'>): TableDeclaration {
  const number = t.integer('gamepad');
  const gamepad = (which: number) => input.devices().gamepads.get(which);
  const strength = (amount: number): number => within(amount, 0, 1);
  return {
    name: 'Gamepad',
    doc: 'Each game controller by itself. They count from 1, and one that is absent is at rest.',
    functions: [
      ...QUESTIONS.map(([name, doc, ask]) =>
        fn(name, {
          doc,
          params: [number, t.oneOf(...GAMEPAD_BUTTONS)('button')],
          results: answer,
          call(which, button) {
            const buttons = gamepad(which)?.buttons;
            return buttons !== undefined && ask(buttons, button);
          },
        }),
      ),
      fn('list', {
        doc: 'The numbers of those that are connected.',
        results: [t.list(t.integer)('gamepads')],
        call: () =>
          [...input.devices().gamepads]
            .flatMap(([which, { isConnected }]) => (isConnected ? [which] : []))
            .sort((a, b) => a - b),
      }),
      fn('name', {
        doc: 'Its name, or nil when it is not connected.',
        params: [number],
        results: [t.text('name').optional()],
        call: (which) => (gamepad(which)?.isConnected ? gamepad(which)?.name : undefined),
      }),
      fn('axis', {
        doc: 'A stick from -1 to 1, with no dead zone, or a trigger from 0 to 1.',
        params: [number, t.oneOf(...GAMEPAD_AXES)('axis')],
        results: [t.number('value')],
        call: (which, axis) => gamepad(which)?.axes[axis] ?? 0,
      }),
      fn('rumble', {
        doc: 'Runs the heavy and the light motor, each from 0 to 1. Gives false where there are none.',
        params: [number, t.number('seconds'), t.number('heavy').or(1), t.number('light').optional()],
        results: [t.boolean('rumbles')],
        call: (which, seconds, heavy, light = heavy) =>
          window.rumble(
            which,
            strength(heavy),
            strength(light),
            Math.round(Math.min(seconds, 60) * 1000) || 0,
          ),
      }),
    ],
  };
}
