import type { ScriptedEvent } from '../engine/input/input-file';
import type { KeptData } from '../lua';
import type { GameConfig } from './game-config';
import type { NetworkReach } from './network-reach';
import type { TestOrder } from './testing/test-run';

export interface GameSetup {
  /** The first script and the first current directory, from the root. */
  script: string;
  directory: string;
  name: string;
  config: GameConfig;
  args: string[];
  network: NetworkReach;
  headless: boolean;
  /** Whether a window's game has the virtual clock too, held to real time, so that it can be replayed. */
  isPaced: boolean;
  /** Whether Lua is compiled to JavaScript. */
  jit: boolean;
  recordsSound: boolean;
  profiles?: boolean;
  frames: number | undefined;
  /** From the command line, which goes before what was remembered and what engine.json says. */
  speed?: number;
  seed: number;
  /** In megabytes. */
  maxMemory: number;
  input: ScriptedEvent[];
  /** Packed for players, so that the keys for the panel and for reloading do nothing. */
  isShipped?: boolean;
  /** Whether a saved file reloads the game. */
  watches: boolean;
  /** What the game thread before this one kept. */
  kept?: KeptData;
  test?: TestOrder;
}

export const DEFAULT_MAX_MEMORY = 512;

export const randomSeed = (): number => Math.floor(Math.random() * 2 ** 32);

/** How a game runs when no flag says otherwise, apart from its seed. */
export const defaultSetup = (): Omit<GameSetup, 'script' | 'directory' | 'name' | 'config'> => ({
  args: [],
  network: 'none',
  headless: false,
  isPaced: false,
  jit: true,
  recordsSound: false,
  frames: undefined,
  seed: 0,
  maxMemory: DEFAULT_MAX_MEMORY,
  input: [],
  watches: false,
});
