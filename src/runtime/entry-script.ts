// Where in a folder or an archive a game starts.
import { UsageError } from '../base/errors';
import { FileError } from '../engine/files/file-error';
import { foldCase } from '../engine/files/game-path';
import type { Volume } from '../engine/files/volume';
import { notRun, otherInterpreter } from './other-interpreters';
import { mainScriptOf } from './player';
import { isOnlyLoveModule } from './love-game';

export const ENTRY_SCRIPTS = ['script.lua', 'index.lua', 'main.lua', 'System/system.lua'];

/** A folder on the disk may be a whole home folder, so the search gives up early. */
const MAX_FOLDERS = 2000;
export const MAX_DEPTH_ON_DISK = 5;

export interface Start {
  folder: string[];
  /** From that folder. */
  script: string;
}

/** Gives the script with which a folder starts, if it does. */
export type Rule = (volume: Volume, folder: readonly string[]) => string | undefined;

export const hasFile = (volume: Volume, folder: readonly string[], path: string): boolean =>
  volume.entry([...folder, ...path.split('/')])?.directory === false;

const subfolders = (volume: Volume, folder: readonly string[]): string[] =>
  volume.list(folder).flatMap(({ name, directory }) => (directory ? [name] : []));

export const byName: Rule = (volume, folder) => {
  const [first, ...others] = ENTRY_SCRIPTS.filter((name) => hasFile(volume, folder, name));
  return others.includes('main.lua') && isOnlyLoveModule(volume, folder, first) ? 'main.lua' : first;
};

/** Lua Player Plus runs the script that its lpp.ini names. */
export const byLppIni: Rule = (volume, folder) => {
  if (!hasFile(volume, folder, 'lpp.ini')) return undefined;
  const script = mainScriptOf(volume.read([...folder, 'lpp.ini']));
  return !script.split('/').includes('..') && hasFile(volume, folder, script) ? script : undefined;
};

/** Lua Player's boot.lua takes a system.lua in any folder one level down, once none there has a script of its own. */
export const bySystemScript: Rule = (volume, folder) => {
  const names = subfolders(volume, folder).sort();
  if (names.some((name) => byName(volume, [...folder, name]))) return undefined;
  return names.map((name) => `${name}/system.lua`).find((script) => hasFile(volume, folder, script));
};

/** The games in the shallowest folders that have any, since downloads bury theirs under PSP/GAME/Name or src. */
export function shallowestGames(volume: Volume, rules: readonly Rule[], maxDepth = Infinity): Start[] {
  const isSearched = (name: string): boolean => maxDepth === Infinity || !/^(\.|node_modules$)/.test(name);
  let level: string[][] = [[]];
  for (let depth = 0; level.length > 0; depth++) {
    const games = level.sort().flatMap((folder) => {
      const script = rules.reduce<string | undefined>(
        (found, rule) => found ?? rule(volume, folder),
        undefined,
      );
      return script === undefined ? [] : [{ folder, script }];
    });
    if (games.length > 0 || depth === maxDepth) return games;
    level = level.flatMap((folder) =>
      subfolders(volume, folder)
        .filter(isSearched)
        .map((name) => [...folder, name]),
    );
    if (maxDepth !== Infinity) level = level.slice(0, MAX_FOLDERS);
  }
  return [];
}

type Warn = (text: string) => void;

export const pathOf = ({ folder, script }: Start): string => [...folder, script].join('/');

export function noGameIn(volume: Volume, place: string): string {
  const other = otherInterpreter((path) => {
    if (!hasFile(volume, [], path)) throw new FileError(path, 'ENOENT');
    return volume.read(path.split('/'));
  });
  if (other) return notRun(other);
  const lppNote = hasFile(volume, [], 'lpp.ini')
    ? ', and the MAIN_SCRIPT of its lpp.ini names none of its files'
    : '';
  return `no ${ENTRY_SCRIPTS.join(', ')} in this ${place}${lppNote}`;
}

export function firstOf(games: Start[], holder: string, remedy: string, warn: Warn): Start {
  if (games.length > 1)
    warn(`${holder} holds ${games.length} games. Running ${games[0].folder.join('/')}; ${remedy}`);
  return games[0];
}

export function warnIfPassedOver(lpp: Start | undefined, running: Start, warn: Warn): void {
  if (lpp && foldCase(pathOf(lpp)) !== foldCase(pathOf(running)))
    warn(`running ${pathOf(running)}. Lua Player Plus would run ${pathOf(lpp)}, as lpp.ini says`);
}

/** `found` is the folder in which the search met the game, which may lie below the one that it runs in. */
export function startInArchive(
  volume: Volume,
  name: string,
  remedy: string,
  warn: Warn,
): Start & { found: string[] } {
  const named = shallowestGames(volume, [byName]);
  const games = named.length > 0 ? named : shallowestGames(volume, [byLppIni, bySystemScript]);
  if (games.length === 0) throw new UsageError(noGameIn(volume, 'archive'));
  const game = firstOf(games, name, remedy, warn);
  // A script such as src/main.lua that lpp.ini names counts its paths from there.
  const lpp = shallowestGames(volume, [byLppIni], game.folder.length).at(0);
  warnIfPassedOver(lpp, game, warn);
  return { ...(lpp && foldCase(pathOf(lpp)) === foldCase(pathOf(game)) ? lpp : game), found: game.folder };
}
