import { findText, toByteString } from '../base/bytes';
import type { ErrorReport } from '../base/error-report';
import { MEGABYTE } from '../base/memory';
import { readIni } from '../engine/documents/ini';
import { foldCase } from '../engine/files/game-path';
import { FileError } from '../engine/files/file-error';
import type { GameFiles } from '../engine/files/game-files';
import { notRun, otherInterpreter } from './other-interpreters';

export const PLAYERS = ['0.20', 'hm', 'euphoria', 'plus', 'love'] as const;
export type PlayerName = (typeof PLAYERS)[number];

/** The game's root, whatever the current folder. */
const ROOT = 'ms0:/PSP/GAME/any';
const SHIPPED_PLAYER = `${ROOT}/EBOOT.PBP`;
const LPP_INI = `${ROOT}/lpp.ini`;
/** The program comes early in its file, and a game's data may follow it. */
const MAX_PROGRAM_BYTES = 16 * MEGABYTE;
const SIGNATURES: [PlayerName, string][] = [
  // Its first versions kept to 0.20's functions, and lack this.
  ['plus', 'LppExitCallback'],
  ['euphoria', 'LuaPlayer Euphoria'],
  ['hm', 'Lua PlayerHM'],
  ['hm', 'LuaPlayerHM'],
  ['hm', 'LUAPLAYERHM'],
];

export const playerNamedIn = (program: Uint8Array): PlayerName | undefined =>
  SIGNATURES.find(([, signature]) => findText(program, signature) >= 0)?.[0];

/** The script that Lua Player Plus runs with this lpp.ini, from the game's root. */
export function mainScriptOf(lppIni: Uint8Array): string {
  return (readIni(lppIni, 'GENERAL', 'MAIN_SCRIPT') || 'index.lua')
    .replace(/^(\w+:)?[/\\]psp[/\\]game\w*[/\\][^/\\]+/i, '')
    .split(/[/\\]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .join('/');
}

/** Which Lua Player a game was written for. */
export class Player {
  private shown: PlayerName | undefined = undefined;
  private shipped: { name: PlayerName | undefined } | undefined = undefined;

  constructor(
    private readonly files: GameFiles,
    private readonly configured: PlayerName | undefined,
    /** The first one, from the root. */
    private readonly script: string,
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
  explain(report: ErrorReport): ErrorReport {
    const { script } = this;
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

  private readProgram(): Uint8Array {
    if (this.files.kind(SHIPPED_PLAYER) !== 'file') return new Uint8Array(0);
    const file = this.files.stat(SHIPPED_PLAYER);
    return file ? file.read(0, Math.min(file.size, MAX_PROGRAM_BYTES)) : this.files.read(SHIPPED_PLAYER);
  }

  private readShipped(): PlayerName | undefined {
    try {
      // A game may bring a script for each of several players.
      const isForPlus =
        this.files.kind(LPP_INI) === 'file' &&
        foldCase(mainScriptOf(this.files.read(LPP_INI))) === foldCase(this.script);
      return isForPlus ? 'plus' : playerNamedIn(this.readProgram());
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }
}
