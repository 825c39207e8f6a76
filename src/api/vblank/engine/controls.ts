import { didYouMean, nearest } from '../../../base/spelling';
import { byDevice, parseBinding } from '../../../engine/input/bindings';
import { BUTTON_MASKS } from '../../../engine/input/events';
import { KEY_NAMES } from '../../../engine/input/key-names';
import { fn, luaType, MISMATCH, t, type TableDeclaration, type Value } from '../../../lua';
import { PlayerBindings } from '../../../runtime/player-bindings';
import type { Needs } from '../../../runtime/services';
import { QUESTIONS, warnOfSecondName } from './devices';

const BUTTONS = Object.keys(BUTTON_MASKS);
const STICK = new Map(['left', 'right', 'up', 'down'].map((name) => [name, parseBinding(`stick${name}`)]));
const bindings = t.either(t.list(t.text), t.text);
const position = [t.number('x'), t.number('y')] as const;

export function controlsByNameTable(
  services: Needs<'files' | 'hints' | 'input' | 'terminal'>,
): TableDeclaration {
  const { hints, input } = services;
  const player = new PlayerBindings(services);
  const isAction = (name: string): boolean => input.actions.bindingsOf(name) !== undefined;

  function nameType(notation: string, buttons: string[]) {
    const explain = (value: Value): string | undefined => {
      const name = t.text.read(value);
      if (typeof value !== 'string' || name === MISMATCH) return undefined;
      const names = [...new Set([...input.actions.names(), ...buttons])];
      const others = KEY_NAMES.has(name)
        ? ', or ask Keyboard about a key'
        : ', or name an action with Controls.bind';
      const help =
        didYouMean(nearest(name, names)) ||
        (names.length > 0 ? `: use ${names.join(', ')}${others}` : ': Controls.bind names an action');
      return `invalid option '${name}'${help}`;
    };
    const read = (value: Value) => {
      const name = t.text.read(value);
      return name !== MISMATCH && (isAction(name) || buttons.includes(name)) ? name : MISMATCH;
    };
    return luaType<string>({ ...t.text, notation, expected: 'string', read, explain });
  }
  const control = nameType(`${t.oneOf(...BUTTONS).notation}|string`, BUTTONS);
  const action = nameType('string', [])('action');

  function strength(name: string): number {
    const devices = input.devices();
    if (isAction(name)) return devices.actions.value(name);
    return devices.padButtons.isDown(name) ? 1 : (STICK.get(name)?.(devices) ?? 0);
  }

  return {
    name: 'Controls',
    doc: "The same pad by the names of its buttons, without waiting, and the game's own actions.",
    functions: [
      ...QUESTIONS.map(([name, doc, ask]) =>
        fn(name, {
          doc,
          params: [control('button')],
          results: [t.boolean('yes')],
          call(which) {
            const { actions, padButtons } = input.devices();
            return ask(isAction(which) ? actions.buttons : padButtons, which);
          },
          onExtra: warnOfSecondName(hints),
        }),
      ),
      fn('bind', {
        doc: 'Names an action, and says what works it, such as `{ "key:space", "cross", "mouse:left", "stickup" }`.',
        params: [t.text('action'), bindings('bindings'), t.text('more').rest()],
        call: (name, texts, more) => player.bind(name, [texts, more].flat()),
      }),
      fn('rebind', {
        doc: "Sets and saves the player's own bindings for an action. Nil goes back to the game's.",
        params: [action, bindings('bindings').optional()],
        call: (name, texts) => player.rebind(name, texts === undefined ? undefined : [texts].flat()),
      }),
      fn('bindings', {
        doc: "What works an action. With `byDevice`, the pad's controls are given as their keys and gamepad controls.",
        params: [action, t.boolean('byDevice').or(false)],
        results: [t.list(t.text)('bindings')],
        call: (name, isByDevice) => [
          ...new Set(
            input.actions
              .bindingsOf(name)!
              .flatMap((text) => (isByDevice ? byDevice(text, input.pad.keyMap) : text)),
          ),
        ],
      }),
      fn('actions', {
        doc: 'The actions, in the order in which they were first bound.',
        results: [t.list(t.text)('actions')],
        call: () => input.actions.names(),
      }),
      fn('firstPressed', {
        doc: 'The first key, button or stick direction that was pressed in this step, as a binding, or nil.',
        results: [t.text('binding').optional()],
        call: () => input.devices().firstPress,
      }),
      fn('axis', {
        doc: "How far an action or button is pushed, from 0 to 1. The pad's directions count its stick too.",
        params: [control('action')],
        results: [t.number('value')],
        call: strength,
      }),
      fn('axis', {
        doc: 'Two of them as one axis, from -1 to 1.',
        params: [control('negative'), control('positive')],
        results: [t.number('value')],
        call: (negative, positive) => strength(positive) - strength(negative),
      }),
      fn('direction', {
        doc: 'Four of them as a direction that is at most 1 long, so that diagonals are no faster.',
        params: [
          control('left').or('left'),
          control('right').or('right'),
          control('up').or('up'),
          control('down').or('down'),
        ],
        results: position,
        call(left, right, up, down) {
          const [x, y] = [strength(right) - strength(left), strength(down) - strength(up)];
          const length = Math.max(Math.sqrt(x * x + y * y), 1);
          return [x / length, y / length] as const;
        },
      }),
      fn('stick', {
        doc: 'The stick, each way from -1 to 1.',
        results: position,
        call() {
          const { x, y } = input.devices().pad.stickPosition();
          return [Math.max(x / 127, -1), Math.max(y / 127, -1)] as const;
        },
      }),
      fn('setRepeat', {
        doc: 'Sets the seconds before a held button or key repeats, and between repeats, for every device.',
        params: [t.number('delay'), t.number('interval')],
        call: (delay, interval) => void Object.assign(input.devices().autoRepeat, { delay, interval }),
      }),
    ],
  };
}
