import type { InputEvent } from '../../../engine/input/events';
import { KEY_NAMES, layoutOf } from '../../../engine/input/key-names';
import { isUncovered } from './overlay';

/** Where the browser's name for a key's position differs from ours by more than its pattern. */
const OTHER_NAMES: Partial<Record<string, string>> = {
  Equal: 'equals',
  BracketLeft: 'leftbracket',
  BracketRight: 'rightbracket',
  Quote: 'apostrophe',
  Backquote: 'grave',
  ContextMenu: 'menu',
  NumpadAdd: 'kpplus',
  NumpadSubtract: 'kpminus',
  NumpadDecimal: 'kpperiod',
  ControlLeft: 'lctrl',
  ControlRight: 'rctrl',
  ShiftLeft: 'lshift',
  ShiftRight: 'rshift',
  AltLeft: 'lalt',
  AltRight: 'ralt',
  MetaLeft: 'lgui',
  MetaRight: 'rgui',
};

/** A game never sees these on the desktop either. Unless the page takes one, it does what it does in the browser. */
const RESERVED = ['f5', 'f8', 'f10', 'f11', 'f12'];

export function keyAt(code: string): string | undefined {
  const name =
    OTHER_NAMES[code] ??
    code
      .replace(/^(Key|Digit|Arrow)/, '')
      .replace('Numpad', 'kp')
      .toLowerCase();
  return KEY_NAMES.has(name) ? name : undefined;
}

/** `onReserved` says whether it has taken the key. */
export function watchKeyboard(
  onInput: (event: InputEvent) => void,
  onReserved: (key: string, withShift: boolean) => boolean,
): void {
  const held = new Set<string>();
  const release = (key: string | undefined): void => {
    if (key !== undefined && held.delete(key)) onInput({ type: 'key', key, down: false });
  };

  addEventListener('keydown', (event) => {
    const key = keyAt(event.code);
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
    if (key !== undefined && RESERVED.includes(key))
      return void (!isShortcut && onReserved(key, event.shiftKey) && event.preventDefault());
    if (!isUncovered()) return;
    // Arrows and space would scroll the page around the frame. The browser's own shortcuts still work.
    if (!isShortcut || event.key.length > 1) event.preventDefault();
    if (key !== undefined && !event.repeat) {
      held.add(key);
      const layout =
        !event.shiftKey && !event.altKey && !event.getModifierState('AltGraph') && layoutOf(key, event.key);
      if (layout) onInput(layout);
      onInput({ type: 'key', key, down: true });
    }
    if (!isShortcut && [...event.key].length === 1)
      onInput({ type: 'text', text: event.key, ...(event.repeat && { isRepeat: true }) });
  });
  // macOS tells of no other release while Command is held.
  addEventListener('keyup', ({ code, key }) =>
    key === 'Meta' ? held.forEach(release) : release(keyAt(code)),
  );
  addEventListener('blur', () => held.forEach(release));
}
