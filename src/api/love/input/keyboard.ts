import { KEY_NAMES, textTypedBy } from '../../../engine/input/key-names';
import { fn, luaType, MISMATCH, t, type TableDeclaration } from '../../../lua';
import { loveModule } from '../declare';
import type { EventQueue } from '../event';
import { constant, setting } from '../setting';

const [REPEAT_DELAY, REPEAT_INTERVAL] = [0.5, 1 / 30];

const OTHER_NAMES: Partial<Record<string, string>> = {
  enter: 'return',
  menu: 'application',
  kpplus: 'kp+',
  kpminus: 'kp-',
  kpmultiply: 'kp*',
  kpdivide: 'kp/',
  kpperiod: 'kp.',
};

const scancodeOf = (key: string): string =>
  OTHER_NAMES[key] ?? (/^(kp|space)/.test(key) ? key : (textTypedBy(key) ?? key));

const SCANCODES = new Set([...KEY_NAMES].map(scancodeOf));
/** LÖVE has these too, and the engine never reports them. */
const RARE_NAMES = new RegExp(
  `^([!"#$%&()*+:<>?@^_]|f(1[3-9]|2[0-4])|kp(=|,|00+)|(international|lang|app)\\d|(audio|brightness|kbdillum|app|ac|nonus|currency|volume)\\S+|\\w+separator|${`
  unknown menu execute help select stop again undo cut copy paste find mute mediaselect www mail calculator computer
  power displayswitch eject sleep alterase sysreq cancel clear prior return2 separator out oper clearagain crsel exsel mode`
    .trim()
    .split(/\s+/)
    .join('|')})$`,
);

const keyName = luaType<string>({
  ...t.string,
  read(value) {
    const name = t.string.read(value);
    return name !== MISMATCH && (SCANCODES.has(name) || RARE_NAMES.test(name)) ? name : MISMATCH;
  },
  explain: (value) => (typeof value === 'string' ? `Invalid key constant: '${value}'` : undefined),
});

export class Keyboard {
  repeats = false;
  takesText = true;
  /** By scancode, where the player's layout is known to differ from a US keyboard's. */
  private readonly layout = new Map<string, string>();
  /** The key of each scancode that is held. */
  private readonly held = new Map<string, string>();
  private repeating: { scancode: string; seconds: number } | undefined = undefined;

  constructor(private readonly events: EventQueue) {}

  keyOf(scancode: string): string {
    return this.layout.get(scancode) ?? scancode;
  }

  scancodeOf(key: string): string {
    return [...SCANCODES].find((scancode) => this.keyOf(scancode) === key && scancode !== key) ?? key;
  }

  learn(position: string, symbol: string): void {
    this.layout.set(scancodeOf(position), symbol);
  }

  isHeld(scancode: string): boolean {
    return this.held.has(scancode);
  }

  isKeyHeld(key: string): boolean {
    for (const each of this.held.values()) if (each === key) return true;
    return false;
  }

  /** `position` is the engine's name of the key. */
  set(position: string, down: boolean): void {
    const scancode = scancodeOf(position);
    if (down === this.held.has(scancode)) return;
    if (down) {
      this.held.set(scancode, this.keyOf(scancode));
      this.repeating = { scancode, seconds: REPEAT_DELAY };
      return this.events.push('keypressed', this.keyOf(scancode), scancode, false);
    }
    this.events.push('keyreleased', this.held.get(scancode), scancode);
    this.held.delete(scancode);
    if (this.repeating?.scancode === scancode) this.repeating = undefined;
  }

  /** The last key that went down repeats. The clock times that, so that a replay has the same repeats. */
  pass(seconds: number): void {
    const { repeating } = this;
    if (!repeating || (repeating.seconds -= seconds) > 0) return;
    repeating.seconds = Math.max(repeating.seconds + REPEAT_INTERVAL, 0);
    if (this.repeats)
      this.events.push('keypressed', this.keyOf(repeating.scancode), repeating.scancode, true);
  }
}

export function keyboardModule(keyboard: Keyboard): TableDeclaration {
  const anyHeld = (name: string, doc: string, isHeld: (name: string) => boolean) =>
    fn(name, {
      doc,
      params: [t.either(keyName, t.list(keyName))('keys').rest()],
      results: [t.boolean('isDown')],
      call: (keys) => keys.some((key) => (typeof key === 'string' ? isHeld(key) : key.some(isHeld))),
    });
  return loveModule('keyboard', [
    anyHeld('isDown', 'Whether any of these keys is held.', (key) => keyboard.isKeyHeld(key)),
    anyHeld('isScancodeDown', 'The same, by the places that they have on a US keyboard.', (key) =>
      keyboard.isHeld(key),
    ),
    fn('getKeyFromScancode', {
      doc: "The key at a place. The player's layout is known for the keys that have been pressed.",
      params: [keyName('scancode')],
      results: [t.string('key')],
      call: (scancode) => keyboard.keyOf(scancode),
    }),
    fn('getScancodeFromKey', {
      doc: 'The place of a key.',
      params: [keyName('key')],
      results: [t.string('scancode')],
      call: (key) => keyboard.scancodeOf(key),
    }),
    ...setting(
      'setKeyRepeat',
      'hasKeyRepeat',
      'Says whether a held key is pressed again.',
      t.boolean,
      keyboard,
      'repeats',
    ),
    ...setting(
      'setTextInput',
      'hasTextInput',
      'Says whether `love.textinput` is called.',
      t.boolean,
      keyboard,
      'takesText',
    ),
    constant('hasScreenKeyboard', 'False.', false),
  ]);
}
