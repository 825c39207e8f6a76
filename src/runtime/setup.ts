import type { GameConfig } from './game-config';
import type { GameLocation, GameSetup } from '../platform/desktop/protocol';

export const DEFAULT_MAX_MEMORY = 512;

/** How a game runs when no flag says otherwise, apart from its seed. */
export function defaultSetup(location: GameLocation, config: GameConfig): GameSetup {
  return {
    ...location,
    config,
    args: [],
    network: 'none',
    ports: {},
    headless: false,
    isPaced: false,
    jit: true,
    recordsSound: false,
    recordsInput: false,
    frames: undefined,
    seed: 0,
    maxMemory: DEFAULT_MAX_MEMORY,
    input: [],
    watches: false,
  };
}
