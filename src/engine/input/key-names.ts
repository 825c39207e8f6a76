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
