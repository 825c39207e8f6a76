// What the tools write into index.html for the page's script.
import type { GameSetup } from '../../runtime/setup';

export interface Place extends Pick<GameSetup, 'script' | 'directory'> {
  /** The folder of the archive that the game sees as its own. */
  within: string[];
}

export interface PageOptions {
  name: string;
  /** The game's zip, from the page. */
  archive: { address: string; size: number };
  /** Without it, the game is looked for as in any archive. */
  place?: Place;
  isLove?: boolean;
  /** Whether a visitor may drop a game of their own on the page. */
  isPlayer?: boolean;
  /** The rest is from the flags of `engine run --web`. */
  setup?: Partial<GameSetup>;
  renderer?: 'auto' | 'software' | 'gl';
  /** A replay's saves in Base64, by their paths. The player's own are then left alone. */
  saves?: Record<string, string>;
  /** Where the server tells of changed files. */
  changes?: string;
}
