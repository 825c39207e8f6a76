import type { InputEvent } from '../../../engine/input/events';
import { layoutOf } from '../../../engine/input/key-names';
import type { HostCommand } from '../host/display';
import type { SdlWindow } from './sdl-types';

export type KeyCommand = HostCommand | 'fullscreen';

// SDL's scancodes are USB usage numbers. Each run of names starts at the given one.
const RUNS: [first: number, names: string][] = [
  [4, 'a b c d e f g h i j k l m n o p q r s t u v w x y z 1 2 3 4 5 6 7 8 9 0'],
  [40, 'enter escape backspace tab space minus equals leftbracket rightbracket backslash'],
  [50, 'backslash semicolon apostrophe grave comma period slash capslock'],
  [58, 'f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12'],
  [70, 'printscreen scrolllock pause insert home pageup delete end pagedown right left down up'],
  [83, 'numlock kpdivide kpmultiply kpminus kpplus kpenter kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9 kp0 kpperiod'],
  [101, 'menu'],
  [224, 'lctrl lshift lalt lgui rctrl rshift ralt rgui'],
];

export const KEY_BY_SCANCODE: ReadonlyMap<number, string> = new Map(
  RUNS.flatMap(([first, names]) => names.split(' ').map((name, index) => [first + index, name] as const)),
);

const COMMAND_BY_KEY: Partial<Record<string, KeyCommand>> = {
  f5: 'reload',
  f8: 'clip',
  f10: 'screenshot',
  f11: 'fullscreen',
  f12: 'quit',
};

/** Sends the engine's own keys to `onCommand`, and all others to `onInput`. */
export function watchKeyboard(
  window: Pick<SdlWindow, 'on'>,
  onInput: (event: InputEvent) => void,
  onCommand: (command: KeyCommand) => void,
  platform = process.platform,
): void {
  const held = new Set<string>();
  let isRepeating = false;
  const release = (key: string | undefined) => {
    if (key !== undefined && held.delete(key)) onInput({ type: 'key', key, down: false });
  };

  window.on('keyDown', ({ scancode, key: typed, shift, super: isCommandHeld, repeat }) => {
    isRepeating = repeat === true;
    const key = KEY_BY_SCANCODE.get(scancode);
    if (key === undefined || repeat) return;
    // macOS keeps F11 for showing the desktop.
    if (platform === 'darwin' && isCommandHeld && key === 'enter') return onCommand('fullscreen');
    const command = COMMAND_BY_KEY[key];
    if (command !== undefined) return onCommand(command === 'reload' && shift ? 'restart' : command);
    held.add(key);
    const layout = layoutOf(key, typed);
    if (layout) onInput(layout);
    onInput({ type: 'key', key, down: true });
  });
  window.on('textInput', ({ text }) =>
    onInput({ type: 'text', text, ...(isRepeating && { isRepeat: true }) }),
  );
  window.on('keyUp', ({ scancode }) => {
    isRepeating = false;
    release(KEY_BY_SCANCODE.get(scancode));
  });
  window.on('blur', () => held.forEach(release));
}
