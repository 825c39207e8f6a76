import { findText } from '../base/bytes';
import { FileError } from '../engine/files/file-error';
import type { GameFiles } from '../engine/files/game-files';

export const PLAYERS = ['0.20', 'hm', 'euphoria'] as const;
export type PlayerName = (typeof PLAYERS)[number];

/** A game that came with its player has it here, whatever the current folder. */
const SHIPPED_PLAYER = 'ms0:/PSP/GAME/any/EBOOT.PBP';
const SIGNATURES: [PlayerName, string][] = [
  ['euphoria', 'LuaPlayer Euphoria'],
  ['hm', 'Lua PlayerHM'],
  ['hm', 'LuaPlayerHM'],
  ['hm', 'LUAPLAYERHM'],
];

/** Which Lua Player a game was written for. Nothing is looked at until a call's meaning depends on it. */
export class Player {
  private shown: PlayerName | undefined = undefined;
  private shipped: { name: PlayerName | undefined } | undefined = undefined;

  constructor(
    private readonly files: GameFiles,
    private readonly configured: PlayerName | undefined,
  ) {}

  /** Undefined while nothing tells. */
  name(): PlayerName | undefined {
    return this.configured ?? this.shown ?? (this.shipped ??= { name: this.readShipped() }).name;
  }

  isFork(): boolean {
    return (this.name() ?? '0.20') !== '0.20';
  }

  /** The game did what only this player's games do. */
  reveal(name: PlayerName): void {
    this.shown = name;
  }

  private readShipped(): PlayerName | undefined {
    try {
      const program = this.files.read(SHIPPED_PLAYER);
      return SIGNATURES.find(([, signature]) => findText(program, signature) >= 0)?.[0];
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}
