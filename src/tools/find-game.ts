import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { namingFile, UsageError } from '../base/errors';
import { DiskVolume, findName } from '../platform/desktop/files/disk-volume';
import { onFile } from '../engine/files/file-error';
import { isInside, pathFrom, realTarget } from '../platform/desktop/files/inside';
import { openRoot } from '../platform/desktop/files/root';
import type { GameLocation } from '../platform/desktop/protocol';
import { warn } from '../platform/desktop/host/terminal';
import {
  isStandaloneFolder,
  ownStandalone,
  readManifest,
  RUNTIME_FOLDER,
  type Standalone,
} from '../platform/desktop/standalone-layout';
import { packedFor } from './packing/archive';
import { notRun } from '../runtime/other-interpreters';
import { playerNamedIn } from '../runtime/player';
import {
  byLppIni,
  byName,
  bySystemScript,
  hasFile,
  MAX_DEPTH_ON_DISK,
  shallowestGames,
  startInArchive,
  firstOf,
  noGameIn,
  pathOf,
  warnIfPassedOver,
} from '../runtime/entry-script';

/** `savesOf` is the folder of an archive that the save folder is named after. */
type Place = Omit<GameLocation, 'saveFolder'> & { savesOf?: string[] };

/** A script.lua, in any letter case, in the current folder or beside the executable. */
export function findDroppedScript(): string | undefined {
  const command = process.argv[1];
  for (const folder of ['.', dirname(command), dirname(realpathSync(command))]) {
    const name = findName(folder, 'script.lua');
    if (name !== undefined) return join(folder, name);
  }
  return undefined;
}

export const holdsGame = (folder: string): boolean => byName(new DiskVolume(folder), []) !== undefined;

/** FNV-1a, which tells games of one name apart without the cost of loading node:crypto. */
function shortHash(text: string): string {
  const hash = Buffer.from(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

function realPath(path: string): string {
  const spelled = join(dirname(path), findName(dirname(path), basename(path)) ?? basename(path));
  return onFile(path, () => realpathSync(spelled));
}

export const nameOf = (path: string): string => basename(path).replace(/[:\\]/g, '_') || 'game';

/** Real paths. `directory` is the first current folder. */
interface DiskStart {
  script: string;
  directory: string;
  root: string;
}

function startInFolder(top: string, prefersLppIni: boolean): DiskStart {
  const volume = new DiskVolume(top);
  const rules = [...(prefersLppIni ? [byLppIni, byName] : [byName, byLppIni]), bySystemScript];
  const games = shallowestGames(volume, rules, MAX_DEPTH_ON_DISK);
  if (games.length === 0) throw new UsageError(`${top}: ${noGameIn(volume, 'folder')}`);
  const game = firstOf(games, top, 'name its folder to run another', warn);
  const named = byLppIni(volume, game.folder);
  warnIfPassedOver(named === undefined ? undefined : { ...game, script: named }, game, warn);
  const script = volume.locate(pathOf(game).split('/'));
  if (game.folder.length === 0 && game.script === byName(volume, [])) return startAtScript(script);
  // boot.lua goes into the folder of a script that lies below the player, and the game may reach back up.
  const parent = game.folder.slice(0, -1);
  const isBelowPlayer = hasFile(volume, parent, 'EBOOT.PBP') && !hasFile(volume, game.folder, 'EBOOT.PBP');
  return {
    script,
    directory: volume.locate(game.folder),
    root: volume.locate(isBelowPlayer ? parent : game.folder),
  };
}

const isSystemScript = (script: string): boolean => /(^|[/\\])system[/\\]system\.lua$/i.test(script);

function startAtScript(script: string): DiskStart {
  const folder = dirname(isSystemScript(script) ? dirname(script) : script);
  return { script, directory: folder, root: folder };
}

/** For firmware 1.50 a game came as two folders, and the one with a % in its name held only the icon. */
function folderOfProgram(program: string): string {
  const folder = dirname(program);
  const twin = basename(folder).includes('%') && findName(dirname(folder), basename(folder).replace('%', ''));
  return twin && !holdsGame(folder) ? join(dirname(folder), twin) : folder;
}

function startOnDisk(given: string): DiskStart {
  if (statSync(given).isDirectory()) return startInFolder(given, false);
  if (/\.pbp$/i.test(given)) {
    const player = playerNamedIn(onFile(given, () => readFileSync(given))) ?? 'plus';
    return startInFolder(folderOfProgram(given), player === 'plus');
  }
  if (/(\.vpk|[/\\]eboot\.bin)$/i.test(given)) throw new UsageError(`${given}: ${notRun('the PS Vita')}`);
  return startAtScript(given);
}

function findOnDisk(given: string, rootFlag: string | undefined): Place {
  const { script, directory, root } = startOnDisk(given);
  const folder = rootFlag === undefined ? root : realPath(rootFlag);
  const fromRoot = pathFrom(folder, script);
  if (fromRoot === '' || !isInside(folder, script)) {
    throw new UsageError(`${given}: the script is not inside --root ${rootFlag}`);
  }
  return {
    // The executable and the engine lie in a standalone game's root, and the game must not replace them.
    root: { folder, isReadOnly: ownStandalone() !== undefined || isStandaloneFolder(folder) },
    script: fromRoot,
    directory: (!isSystemScript(script) && isInside(folder, directory) && pathFrom(folder, directory)) || '.',
    name: nameOf(folder),
  };
}

function findInArchive(archive: string, rootFlag: string | undefined): Place {
  const start = rootFlag?.split(/[/\\]/).filter((segment) => segment !== '' && segment !== '.') ?? [];
  const volume = openRoot({ archive, within: start });
  const { folder, script, found } = startInArchive(volume, basename(archive), '--root picks another', warn);
  const name = nameOf(archive).replace(/\.(zip|love)$/i, '');
  const savesOf = [...start, ...found];
  return { root: { archive, within: [...start, ...folder] }, script, directory: '.', name, savesOf };
}

export const savesNamed = (...names: string[]): string =>
  join(envPaths('vblank', { suffix: '' }).data, 'saves', ...names);

/** Where a game is, as far as its saves are concerned. */
export interface SavePlace {
  path: string;
  /** The save folder that no game at another place has. */
  ownFolder: string;
  /** Its save folder if it has no id. */
  oldFolder: string;
}

function isShipped({ root }: Place): boolean {
  if ('archive' in root) return packedFor(root.archive) === 'players';
  const folder = ownStandalone()?.folder ?? root.folder;
  return isStandaloneFolder(folder) && !readManifest(join(folder, RUNTIME_FOLDER)).dev;
}

/** Its saves go by its name alone, so that players can move it, or unpack a new version beside it. */
function standaloneSaves({ folder, name }: Standalone, saveDir: string | undefined): string {
  const saveFolder = realTarget(saveDir ?? savesNamed(`${name}-standalone`));
  if (isInside(saveFolder, folder) || isInside(join(folder, RUNTIME_FOLDER), saveFolder))
    throw new UsageError(`${saveFolder}: saves there could replace the engine. Give another --save-dir`);
  return saveFolder;
}

export function findGame(
  path: string,
  flags: { root?: string; saveDir?: string },
): GameLocation & { isShipped: boolean; savePlace: SavePlace } {
  const given = realPath(path);
  const isArchive = /\.(zip|love)$/i.test(given) && statSync(given).isFile();
  const { savesOf = [], ...place } = isArchive
    ? namingFile(path, () => findInArchive(given, flags.root))
    : findOnDisk(given, flags.root);
  const standalone = ownStandalone();
  const { root, name } = { ...place, ...standalone };
  const identity = 'folder' in root ? root.folder : join(root.archive, ...savesOf);
  const ownFolder = resolve(savesNamed(`${name}-${shortHash(identity)}`));
  const saveFolder = standalone
    ? standaloneSaves(standalone, flags.saveDir)
    : resolve(flags.saveDir ?? ownFolder);
  const savePlace = { path: identity, ownFolder, oldFolder: saveFolder };
  return { ...place, name, saveFolder, isShipped: isShipped(place), savePlace };
}
