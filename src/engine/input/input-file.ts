// Scripted input: a line for each event, such as "30 down cross", "60 stick -128 0" or "70 text Ada".
import { UsageError } from '../../base/errors';
import { didYouMean } from '../../base/spelling';
import { decodeTextFile } from '../../base/encoding';
import {
  BUTTON_MASKS,
  type Button,
  GAMEPAD_AXES,
  GAMEPAD_BUTTONS,
  type InputEvent,
  MOUSE_BUTTONS,
} from './events';
import { KEY_NAMES, keyMeantBy, textTypedBy } from './key-names';
import { beginRecording, parseQuoted, readRecordingLine, type Recording } from './recording';

export interface ScriptedEvent {
  frame: number;
  event: InputEvent;
}

export const byFrame = (a: ScriptedEvent, b: ScriptedEvent): number => a.frame - b.frame;

const BUTTON_ALIASES = new Map([
  ['l', 'ltrigger'],
  ['r', 'rtrigger'],
]);
const KEY_ALIASES = new Map([
  ['return', 'enter'],
  ['esc', 'escape'],
]);

function oneOf<T extends string>(kind: string, word: string, choices: readonly T[], others = ''): T {
  if (!choices.includes(word as T))
    throw new Error(`unknown ${kind} "${word}": use ${choices.join(', ')}${others}`);
  return word as T;
}

function numberIn(what: string, word: string, min: number, max: number): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(word) && Number(word) >= min && Number(word) <= max)
    return Number(word);
  throw new Error(`${what} runs from ${min} to ${max}, not "${word}"`);
}

const pixels = (word: string): number => numberIn('the mouse', word, -1e6, 1e6);
const finger = (word: string): number => numberIn('a finger', word, 0, Number.MAX_SAFE_INTEGER);
const windowSide = (word: string): number => Math.round(numberIn("the window's size", word, 1, 65_535));
const stickAxis = (word: string): number => Math.round(numberIn('the stick', word, -128, 127));

function gamepadNumber(word: string): number {
  if (!/^gamepad([1-9]\d?)?$/.test(word))
    throw new Error(`expected gamepad1, gamepad2 and so on, not "${word}"`);
  return Number(word.slice('gamepad'.length) || 1);
}

function keyNamed(written: string): string {
  const key = KEY_ALIASES.get(written) ?? written;
  if (!KEY_NAMES.has(key)) throw new Error(`unknown key "${key}"${didYouMean(keyMeantBy(key))}`);
  return key;
}

function parseSymbol(quoted: string): string {
  const symbol = parseQuoted(quoted);
  if ([...symbol].length !== 1) throw new Error(`a key's symbol is one character, not ${quoted.trim()}`);
  return symbol;
}

function parsePress(word: string, down: boolean): InputEvent {
  const [, device = '', written] = /^(?:([^:]*):)?(.*)$/.exec(word)!;
  if (device === 'key') return { type: 'key', key: keyNamed(written), down };
  if (device === 'mouse')
    return { type: 'mouseButton', button: oneOf('mouse button', written, MOUSE_BUTTONS), down };
  if (device === 'action') return { type: 'action', name: written, down };
  const name = BUTTON_ALIASES.get(written) ?? written;
  if (device !== '') {
    return {
      type: 'gamepadButton',
      gamepad: gamepadNumber(device),
      button: oneOf('button', name, GAMEPAD_BUTTONS),
      down,
    };
  }
  return {
    type: 'button',
    button: oneOf('button', name, Object.keys(BUTTON_MASKS) as Button[], ' or key:NAME or action:NAME'),
    down,
  };
}

/** For each action: how it is written, and its event. `rest` is all after the action, as it was typed. */
const ACTIONS = new Map<string, [form: string, parse: (words: string[], rest: string) => InputEvent]>([
  ['down', ['NAME', ([name]) => parsePress(name, true)]],
  ['up', ['NAME', ([name]) => parsePress(name, false)]],
  ['stick', ['X Y', ([x, y]) => ({ type: 'stick', x: stickAxis(x), y: stickAxis(y) })]],
  ['text', ['TEXT...', (_, text) => ({ type: 'text', text })]],
  ['type', ['"TEXT"...', (_, quoted) => ({ type: 'text', text: parseQuoted(quoted) })]],
  ['retype', ['"TEXT"...', (_, quoted) => ({ type: 'text', text: parseQuoted(quoted), isRepeat: true })]],
  ['mouse', ['X Y', ([x, y]) => ({ type: 'mouseMove', x: pixels(x), y: pixels(y) })]],
  [
    'move',
    [
      'X Y DX DY',
      ([x, y, dx, dy]) => ({ type: 'mouseMove', x: pixels(x), y: pixels(y), dx: pixels(dx), dy: pixels(dy) }),
    ],
  ],
  [
    'focus',
    ['on|off', ([state]) => ({ type: 'focus', focused: oneOf('focus', state, ['on', 'off']) === 'on' })],
  ],
  [
    'window',
    [
      'WIDTH HEIGHT [SCALE]',
      ([width, height, scale = '1']) => ({
        type: 'window',
        width: windowSide(width),
        height: windowSide(height),
        scale: numberIn('the scale', scale, 0.01, 1e4),
      }),
    ],
  ],
  [
    'layout',
    [
      'KEY "SYMBOL"...',
      ([key], rest) => ({ type: 'layout', key: keyNamed(key), symbol: parseSymbol(rest.slice(key.length)) }),
    ],
  ],
  [
    'touch',
    ['FINGER X Y', ([which, x, y]) => ({ type: 'touch', finger: finger(which), x: pixels(x), y: pixels(y) })],
  ],
  ['lift', ['FINGER', ([which]) => ({ type: 'lift', finger: finger(which) })]],
  ['close', ['window', ([word]) => (oneOf('thing to close', word, ['window']), { type: 'close' })]],
  ['wheel', ['DX DY', ([dx, dy]) => ({ type: 'wheel', dx: pixels(dx), dy: pixels(dy) })]],
  [
    'connect',
    [
      'GAMEPAD...',
      ([which = ''], rest) => ({
        type: 'gamepadAdded',
        gamepad: gamepadNumber(which),
        name: /^\S+\s+([^#].*)/.exec(rest)?.[1] ?? 'Gamepad',
      }),
    ],
  ],
  ['disconnect', ['GAMEPAD', ([which]) => ({ type: 'gamepadRemoved', gamepad: gamepadNumber(which) })]],
  [
    'axis',
    [
      'GAMEPAD:AXIS VALUE',
      ([name, value]) => {
        const [which, axis = ''] = name.split(':');
        return {
          type: 'gamepadAxis',
          gamepad: gamepadNumber(which),
          axis: oneOf('axis', axis, GAMEPAD_AXES),
          value: numberIn('an axis', value, -1, 1),
        };
      },
    ],
  ],
]);

/** A form that ends in "..." takes the rest of the line, and a part in brackets may be left out. */
function fitsForm(words: string[], form: string): boolean {
  const parts = form.split(' ');
  if (form.endsWith('...')) return parts.length === 1 || words.length >= parts.length;
  return words.length <= parts.length && words.length >= parts.filter((part) => !part.startsWith('[')).length;
}

function parseLine(line: string): ScriptedEvent {
  const [frame, action, ...words] = line.replace(/\s#.*/, '').trim().toLowerCase().split(/\s+/);
  if (frame === 'speed') throw new Error('only a recording has a speed: use --speed');
  if (!/^\d+$/.test(frame)) throw new Error(`a line starts with a frame number, not "${frame}"`);
  const [form, parse] = ACTIONS.get(action) ?? [];
  if (!form || !parse) {
    throw new Error(
      `expected "FRAME down NAME" or another of ${[...ACTIONS.keys()].join(', ')}, not "${line}"`,
    );
  }
  const rest = /^\S+\s+\S+\s+([^]+)$/.exec(line)?.[1];
  if (rest === undefined || !fitsForm(words, form)) {
    throw new Error(`expected "FRAME ${action} ${form}", not "${line}"`);
  }
  return { frame: Number(frame), event: parse(words, rest) };
}

/** As in a window, a key also types its character. A recording has those as lines of their own. */
function withTyping({ frame, event }: ScriptedEvent): ScriptedEvent[] {
  const text = event.type === 'key' && event.down && textTypedBy(event.key);
  return text
    ? [
        { frame, event },
        { frame, event: { type: 'text', text } },
      ]
    : [{ frame, event }];
}

/** A line without its frame number, which is then 0. */
export const parseEvent = (line: string): ScriptedEvent[] => withTyping(parseLine(`0 ${line.trim()}`));

export interface InputFile {
  /** By frame, and within a frame in the file's order. */
  events: ScriptedEvent[];
  recording?: Recording;
}

export function parseInputFile(bytes: Uint8Array, fileName: string): InputFile {
  const events: ScriptedEvent[] = [];
  let recording: Recording | undefined;
  for (const [index, written] of decodeTextFile(bytes).split('\n').entries()) {
    // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl+Z
    const line = written.replace(/\x1a$/, '').trim();
    if (line === '' || line.startsWith('#')) continue;
    try {
      if (recording) {
        if (!readRecordingLine(recording, line)) events.push(parseLine(line));
      } else {
        recording = events.length === 0 ? beginRecording(line) : undefined;
        if (!recording) events.push(...withTyping(parseLine(line)));
      }
    } catch (error) {
      throw new UsageError(`${fileName}:${index + 1}: ${(error as Error).message}`);
    }
  }
  return { events: events.sort(byFrame), recording };
}
