import { findText, toByteString } from '../base/bytes';
import type { ErrorReport } from '../base/error-report';
import { FileError } from '../engine/files/file-error';
import type { GameFiles } from '../engine/files/game-files';
import { notRun, otherInterpreter } from './other-interpreters';

export const PLAYERS = ['0.20', 'hm', 'euphoria'] as const;
export type PlayerName = (typeof PLAYERS)[number];

/** The game's root, whatever the current folder. */
const ROOT = 'ms0:/PSP/GAME/any';
const SHIPPED_PLAYER = `${ROOT}/EBOOT.PBP`;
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

  /** Whether the game names a player or ships one, and so was tried on a PSP. */
  isKnown(): boolean {
    return this.name() !== undefined || this.files.kind(SHIPPED_PLAYER) === 'file';
  }

  /** Adds to the error of a game that was written for another interpreter. */
  explain(report: ErrorReport, script: string): ErrorReport {
    if (this.name() !== undefined) return report;
    const read = (path: string) => this.files.read(`${ROOT}/${path}`);
    const failed = /^(.+?):\d+:/.exec(report.message)?.[1] ?? script;
    const code = [...new Set([script, failed])]
      .map((path) => (this.files.kind(`${ROOT}/${path}`) === 'file' ? toByteString(read(path)) : ''))
      .join('\n');
    const other = otherInterpreter(read, code);
    return other === undefined ? report : { ...report, message: `${report.message}\n${notRun(other)}` };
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
