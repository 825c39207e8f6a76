export const BUTTON_MASKS = {
  select: 0x1,
  start: 0x8,
  up: 0x10,
  right: 0x20,
  down: 0x40,
  left: 0x80,
  ltrigger: 0x100,
  rtrigger: 0x200,
  triangle: 0x1000,
  circle: 0x2000,
  cross: 0x4000,
  square: 0x8000,
  home: 0x10000,
  hold: 0x20000,
  note: 0x800000,
} as const;

export type Button = keyof typeof BUTTON_MASKS;

export const MOUSE_BUTTONS = ['left', 'middle', 'right', 'back', 'forward'] as const;

// prettier-ignore
export const GAMEPAD_BUTTONS = [
  'up', 'down', 'left', 'right', 'cross', 'circle', 'square', 'triangle',
  'ltrigger', 'rtrigger', 'ltrigger2', 'rtrigger2', 'lstick', 'rstick', 'select', 'start', 'home',
] as const;
export const GAMEPAD_AXES = ['leftx', 'lefty', 'rightx', 'righty', 'ltrigger2', 'rtrigger2'] as const;

export type MouseButton = (typeof MOUSE_BUTTONS)[number];
export type GamepadButton = (typeof GAMEPAD_BUTTONS)[number];
export type GamepadAxis = (typeof GAMEPAD_AXES)[number];

export interface WindowSize {
  width: number;
  height: number;
  /** The window's pixels for each of the game's, as the window was opened. */
  scale: number;
}

/** What reaches a game, whether from the window or from an input file. */
export type InputEvent =
  /** `key` is one of KEY_NAMES, by its position on a US keyboard. */
  | { type: 'key'; key: string; down: boolean }
  | { type: 'button'; button: Button; down: boolean }
  /** What was typed, in the player's own keyboard layout. */
  | { type: 'text'; text: string; isRepeat?: boolean }
  /** Each axis runs from -128 to 127. */
  | { type: 'stick'; x: number; y: number }
  | { type: 'mouseButton'; button: MouseButton; down: boolean }
  /** In the game's pixels. The movement is given where the position does not show it. */
  | { type: 'mouseMove'; x: number; y: number; dx?: number; dy?: number }
  | { type: 'wheel'; dx: number; dy: number }
  /** Gamepads count from 1. What they do to the pad comes as separate events. */
  | { type: 'gamepadAdded'; gamepad: number; name: string }
  | { type: 'gamepadRemoved'; gamepad: number }
  | { type: 'gamepadButton'; gamepad: number; button: GamepadButton; down: boolean }
  | { type: 'gamepadAxis'; gamepad: number; axis: GamepadAxis; value: number }
  /** Only from an input file or a test. */
  | { type: 'action'; name: string; down: boolean }
  | { type: 'focus'; focused: boolean }
  /** What the key at a position is in the player's own layout. It comes before each press, where that differs. */
  | { type: 'layout'; key: string; symbol: string }
  /** A finger has come down or moved. The first is the mouse too. */
  | { type: 'touch'; finger: number; x: number; y: number }
  | { type: 'lift'; finger: number }
  /** The window's close button, for a game that may refuse. */
  | { type: 'close' }
  | ({ type: 'window' } & WindowSize);
