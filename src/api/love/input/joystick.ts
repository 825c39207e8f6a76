import { textFileBytes, toUtf8 } from '../../../base/encoding';
import { toBytes } from '../../../base/bytes';
import { clamp } from '../../../base/numbers';
import { system } from '../../../base/system';
import { fn, type FunctionDeclaration, t, type TableDeclaration, type Value } from '../../../lua';
import { loveModule } from '../declare';
import type { LoveNeeds } from '../services';
import {
  AXIS_NAMES,
  BUTTON_COUNT,
  BUTTON_NAMES,
  type Gamepads,
  type Joystick,
  joystickType,
} from './gamepads';

/** The longest vibration that SDL takes in one call. */
const MAX_RUMBLE_MILLISECONDS = 0xffff;
const HAT_BITS: Partial<Record<string, number>> = { u: 1, r: 2, d: 4, l: 8, ru: 3, rd: 6, lu: 9, ld: 12 };

const self = joystickType('self');
const control = t.oneOf(...BUTTON_NAMES, ...AXIS_NAMES);

/** SDL's numbers do not reach the engine, so the name stands for the model. */
const guidOf = ({ name }: Joystick): string => system.hexDigest('md5', toUtf8(name));

function mappingOf(name: string): [type: string, number: number, direction?: string] {
  if (AXIS_NAMES.includes(name)) return ['axis', AXIS_NAMES.indexOf(name) + 1];
  return name.startsWith('dp') ? ['hat', 1, name[2]] : ['button', BUTTON_NAMES.indexOf(name) + 1];
}

const bindingText = (name: string, type: string, number: number, direction = ''): string =>
  `${name.replace(/^trigger(.*)/, '$1trigger')}:${type[0]}${number - 1}${type === 'hat' ? `.${HAT_BITS[direction] ?? 0}` : ''},`;

const mappingText = (joystick: Joystick): string =>
  `${guidOf(joystick)},${joystick.name},${[...BUTTON_NAMES, ...AXIS_NAMES].map((name) => bindingText(name, ...mappingOf(name))).join('')}`;

const giving = (name: string, doc: string, call: (joystick: Joystick) => Value[]): FunctionDeclaration =>
  fn(name, { doc, params: [self], results: [t.value('answer').rest()], call });

function mappingFunctions(gamepads: Gamepads, { files }: LoveNeeds<'files'>): FunctionDeclaration[] {
  const mappings = new Map<string, string>();
  return [
    fn('loadGamepadMappings', {
      doc: 'Only remembered, from a file or a string: the platform maps the gamepads.',
      params: [t.text('pathOrMappings')],
      call(given) {
        const text = !given.includes(',') && files.kind(given) ? textFileBytes(files.read(given)) : given;
        const lines = [...text.matchAll(/^([\da-f]{32}|xinput),.*/gim)];
        if (lines.length === 0 && text !== '') throw new Error('Invalid gamepad mappings.');
        for (const [line, guid] of lines) mappings.set(guid, line);
      },
    }),
    fn('saveGamepadMappings', {
      doc: 'The mappings that were loaded or set. With a path it also writes them there.',
      params: [t.text('path').optional()],
      results: [t.string('mappings')],
      call(path) {
        const text = [...mappings.values()].map((line) => `${line}\n`).join('');
        if (path !== undefined) files.write(path, toBytes(text));
        return text;
      },
    }),
    fn('setGamepadMapping', {
      doc: 'Only remembered.',
      params: [
        t.string('guid'),
        control('control'),
        t.oneOf('axis', 'button', 'hat')('type'),
        t.integer('number'),
        t.string('direction').optional(),
      ],
      results: [t.boolean('succeeded')],
      call(guid, ...binding) {
        const text = bindingText(...binding);
        const parts = (mappings.get(guid) ?? `${guid},Controller,`).split(/(?<=,)/);
        mappings.set(
          guid,
          [...parts.filter((part) => part.split(':')[0] !== text.split(':')[0]), text].join(''),
        );
        return true;
      },
    }),
    fn('getGamepadMappingString', {
      doc: 'The mapping of a model of gamepad.',
      params: [t.string('guid')],
      results: [t.text('mapping').optional()],
      call(guid) {
        const joystick = gamepads.connected.find((each) => guidOf(each) === guid);
        return joystick ? mappingText(joystick) : mappings.get(guid);
      },
    }),
  ];
}

export function joystickTables(
  gamepads: Gamepads,
  services: LoveNeeds<'clock' | 'files' | 'window'>,
): TableDeclaration[] {
  const { clock, window } = services;
  const isHeld = (joystick: Joystick, number: number) =>
    number <= BUTTON_COUNT && joystick.held.has(BUTTON_NAMES[number - 1]);
  const button = t.oneOf(...BUTTON_NAMES);
  return [
    loveModule('joystick', [
      fn('getJoysticks', {
        doc: 'Those that are connected.',
        results: [t.list(joystickType)('joysticks')],
        call: () => gamepads.connected,
      }),
      fn('getJoystickCount', {
        doc: 'How many are connected.',
        results: [t.integer('count')],
        call: () => gamepads.connected.length,
      }),
      ...mappingFunctions(gamepads, services),
    ]),
    joystickType.methods([
      giving('isConnected', 'Whether it is plugged in.', ({ isConnected }) => [isConnected]),
      giving('isGamepad', 'True.', () => [true]),
      giving('getName', 'What the system calls it.', ({ name }) => [t.text.write(name)]),
      giving('getID', 'Its number, and the same again while it is connected.', ({ number, isConnected }) => [
        number,
        isConnected ? number : undefined,
      ]),
      giving('getConnectedIndex', 'Its place in `getJoysticks`.', (it) => [
        gamepads.connected.indexOf(it) + 1 || undefined,
      ]),
      giving('getGUID', 'The same for all of one name.', (it) => [guidOf(it)]),
      giving('getDeviceInfo', 'Zeros, for a maker and model that are not known.', () => [0, 0, 0]),
      giving('getAxisCount', '6.', () => [AXIS_NAMES.length]),
      giving('getButtonCount', '11.', () => [BUTTON_COUNT]),
      giving('getHatCount', '1.', () => [1]),
      giving('getAxes', 'Every axis, from -1 to 1.', (it) => AXIS_NAMES.map((name) => it.rawAxis(name))),
      giving('getGamepadMappingString', 'How its numbers map to the names.', (it) => [
        t.text.write(mappingText(it)),
      ]),
      giving('isVibrationSupported', 'Whether it has motors.', ({ number, vibration }) => [
        !clock.isVirtual && (vibration.until > clock.peek() || window.rumble(number, 0, 0, 0)),
      ]),
      giving('getVibration', 'The strength of each motor.', ({ vibration: { left, right, until } }) =>
        until > clock.peek() ? [left, right] : [0, 0],
      ),
      fn('getAxis', {
        doc: 'An axis, from -1 to 1.',
        params: [self, t.integer('number')],
        results: [t.number('value')],
        call: (it, number) => it.rawAxis(AXIS_NAMES[number - 1]),
      }),
      fn('getHat', {
        doc: 'Where the direction pad points.',
        params: [self, t.integer('number')],
        results: [t.string('direction')],
        call: ({ hat }, number) => (number === 1 ? hat : 'c'),
      }),
      fn('isDown', {
        doc: 'Whether any of these buttons is held.',
        params: [self, t.either(t.integer, t.list(t.integer))('numbers').rest()],
        results: [t.boolean('isDown')],
        call: (it, numbers) => numbers.flat().some((number) => isHeld(it, number)),
      }),
      fn('isGamepadDown', {
        doc: 'Whether any of these buttons is held.',
        params: [self, t.either(button, t.list(button))('buttons').rest()],
        results: [t.boolean('isDown')],
        call: ({ held }, names) => names.flat().some((name) => held.has(name)),
      }),
      fn('getGamepadAxis', {
        doc: 'A stick from -1 to 1, or a trigger from 0 to 1.',
        params: [self, t.oneOf(...AXIS_NAMES)('axis')],
        results: [t.number('value')],
        call: ({ axes }, name) => axes.get(name) ?? 0,
      }),
      fn('getGamepadMapping', {
        doc: "A control's kind and number as a joystick.",
        params: [self, control('control')],
        results: [t.value('mapping').rest()],
        call: (_, name) => mappingOf(name),
      }),
      fn('setVibration', {
        doc: 'Runs the two motors, for some seconds or about a minute. With nothing given it stops them.',
        params: [self, t.number('left').or(0), t.number('right').optional(), t.number('seconds').or(-1)],
        results: [t.boolean('succeeded')],
        call(it, first, second = first, seconds) {
          const [left, right] = [clamp(first, 0, 1), clamp(second, 0, 1)];
          const milliseconds = seconds < 0 ? MAX_RUMBLE_MILLISECONDS : seconds * 1000;
          const hasMotors = window.rumble(it.number, left, right, milliseconds) && !clock.isVirtual;
          if (hasMotors) it.vibration = { left, right, until: clock.peek() + milliseconds };
          return hasMotors;
        },
      }),
    ]),
  ];
}
