import { type Button, BUTTON_MASKS } from './events';

const STICK_DIRECTIONS = ['stickleft', 'stickright', 'stickup', 'stickdown'] as const;

export const PAD_CONTROLS = [...Object.keys(BUTTON_MASKS), ...STICK_DIRECTIONS];
export type PadControl = Button | (typeof STICK_DIRECTIONS)[number];

/** The keys that work each control of the pad. */
export type KeyMap = Partial<Record<PadControl, readonly string[]>>;

export const DEFAULT_KEY_MAP: KeyMap = {
  up: ['up'],
  down: ['down'],
  left: ['left'],
  right: ['right'],
  cross: ['z'],
  circle: ['x'],
  square: ['a'],
  triangle: ['s'],
  ltrigger: ['q'],
  rtrigger: ['w'],
  start: ['enter', 'kpenter'],
  select: ['backspace'],
  stickup: ['i'],
  stickleft: ['j'],
  stickdown: ['k'],
  stickright: ['l'],
};
