import type { InputEvent } from '../../../engine/input/events';

export type Renderer = 'auto' | 'software' | 'gl';

/** What the player asks of the engine rather than of the game. */
export type HostCommand = 'reload' | 'restart' | 'screenshot' | 'clip' | 'quit' | 'close';

export interface DisplayOptions {
  title: string;
  /** The game's size in its own pixels. */
  width: number;
  height: number;
  /** Window pixels for each game pixel; chosen to suit the monitor when absent. */
  scale?: number;
  fullscreen: boolean;
  renderer: Renderer;
  onInput: (event: InputEvent) => void;
  onCommand: (command: HostCommand) => void;
}
