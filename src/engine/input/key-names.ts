import { didYouMean, nearest } from '../../base/spelling';
import type { InputEvent } from './events';

const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);

export const KEY_NAMES: ReadonlySet<string> = new Set([
  ...'abcdefghijklmnopqrstuvwxyz0123456789',
  ...numbered('f', 1, 12),
  ...numbered('kp', 0, 9),
  ...`up down left right space enter escape backspace tab insert delete home end pageup pagedown
    lshift rshift lctrl rctrl lalt ralt lgui rgui capslock numlock scrolllock printscreen pause menu
    minus equals leftbracket rightbracket backslash semicolon apostrophe grave comma period slash
    kpenter kpplus kpminus kpmultiply kpdivide kpperiod`.split(/\s+/),
]);

const PUNCTUATION: Partial<Record<string, string>> = {
  space: ' ',
  minus: '-',
  equals: '=',
  leftbracket: '[',
  rightbracket: ']',
  backslash: '\\',
  semicolon: ';',
  apostrophe: "'",
  grave: '`',
  comma: ',',
  period: '.',
  slash: '/',
};

/** The character of a key on a US keyboard, if it has one. */
export function textTypedBy(key: string): string | undefined {
  return /^(?:kp)?(.)$/.exec(key)?.[1] ?? PUNCTUATION[key];
}

/** The event that tells of a layout in which a letter or punctuation key has another character of ASCII. */
export function layoutOf(key: string, typed: string | null | undefined): InputEvent | undefined {
  const [usual, symbol] = [textTypedBy(key), typed?.toLowerCase() ?? ''];
  const differs = usual !== undefined && !/\d/.test(usual) && /^[!-~]$/.test(symbol) && symbol !== usual;
  return differs ? { type: 'layout', key, symbol } : undefined;
}

/** What other engines call them. */
const OTHER_NAMES = new Map(
  Object.entries({
    return: 'enter',
    esc: 'escape',
    spacebar: 'space',
    shift: 'lshift',
    ctrl: 'lctrl',
    control: 'lctrl',
    alt: 'lalt',
    del: 'delete',
    arrowup: 'up',
    arrowdown: 'down',
    arrowleft: 'left',
    arrowright: 'right',
  }),
);

export function keyMeantBy(name: string): string | undefined {
  const typing = [...KEY_NAMES].find((key) => textTypedBy(key) === name);
  return OTHER_NAMES.get(name.toLowerCase()) ?? typing ?? nearest(name, KEY_NAMES);
}

export const unknownKey = (name: string): string => `unknown key '${name}'${didYouMean(keyMeantBy(name))}`;
