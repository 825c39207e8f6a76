import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import envPaths from 'env-paths';
import { namingFile, UsageError } from '../base/errors';
import { DiskVolume, findName } from '../platform/desktop/files/disk-volume';
import { onFile } from '../engine/files/file-error';
import { isInside, pathFrom, realTarget } from '../platform/desktop/files/inside';
import { openRoot } from '../platform/desktop/files/root';
import type { Volume } from '../engine/files/volume';
import type { GameLocation } from '../platform/desktop/protocol';
import { warn } from '../platform/desktop/host/terminal';
import {
  isStandaloneFolder,
  ownStandalone,
  RUNTIME_FOLDER,
  type Standalone,
} from '../platform/desktop/standalone-layout';

export const ENTRY_SCRIPTS = ['script.lua', 'index.lua', 'main.lua', 'System/system.lua'];

type Place = Omit<GameLocation, 'saveFolder'>;

/** A script.lua, in any letter case, in the current folder or beside the executable. */
export function findDroppedScript(): string | undefined {
  const command = process.argv[1];
  for (const folder of ['.', dirname(command), dirname(realpathSync(command))]) {
    const name = findName(folder, 'script.lua');
    if (name !== undefined) return join(folder, name);
  }
  return undefined;
}

function entryScriptIn(volume: Volume, folder: readonly string[]): string | undefined {
  return ENTRY_SCRIPTS.find((name) => volume.entry([...folder, ...name.split('/')])?.directory === false);
}

export const holdsGame = (folder: string): boolean => entryScriptIn(new DiskVolume(folder), []) !== undefined;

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

function scriptInFolder(folder: string): string {
  const volume = new DiskVolume(folder);
  const entry = entryScriptIn(volume, []);
  if (!entry) throw new UsageError(`${folder}: no ${ENTRY_SCRIPTS.join(', ')} in this folder`);
  return volume.locate(entry.split('/'));
}

function findOnDisk(given: string, rootFlag: string | undefined): Place {
  const script = statSync(given).isDirectory() ? scriptInFolder(given) : given;
  const isSystemScript = /(^|[/\\])system[/\\]system\.lua$/i.test(script);
  const folder =
    rootFlag === undefined ? dirname(isSystemScript ? dirname(script) : script) : realPath(rootFlag);
  const fromRoot = pathFrom(folder, script);
  if (fromRoot === '' || !isInside(folder, script)) {
    throw new UsageError(`${given}: the script is not inside --root ${rootFlag}`);
  }
  return {
    // The executable and the engine lie in a standalone game's root, and the game must not replace them.
    root: { folder, isReadOnly: ownStandalone() !== undefined || isStandaloneFolder(folder) },
    script: fromRoot,
    directory: isSystemScript ? '.' : posix.dirname(fromRoot),
    name: nameOf(folder),
  };
}

/** Takes the shallowest folder that has an entry script, since downloads bury theirs under PSP/GAME/Name. */
function findInArchive(archive: string, rootFlag: string | undefined): Place {
  const start = rootFlag?.split(/[/\\]/).filter((segment) => segment !== '' && segment !== '.') ?? [];
  const volume = openRoot({ archive, within: start });
  const subfolders = (folder: string[]): string[][] =>
    volume.list(folder).flatMap(({ name, directory }) => (directory ? [[...folder, name]] : []));

  for (let level: string[][] = [[]]; level.length > 0; level = level.flatMap(subfolders)) {
    const games = level.filter((folder) => entryScriptIn(volume, folder)).sort();
    if (games.length === 0) continue;
    const within = [...start, ...games[0]];
    if (games.length > 1)
      warn(
        `${basename(archive)} holds ${games.length} games. Running ${within.join('/')}; --root picks another`,
      );
    const name = nameOf(archive).replace(/\.zip$/i, '');
    return { root: { archive, within }, script: entryScriptIn(volume, games[0])!, directory: '.', name };
  }
  throw new UsageError(`no ${ENTRY_SCRIPTS.join(', ')} in this archive`);
}

const savesNamed = (name: string): string => join(envPaths('vblank', { suffix: '' }).data, 'saves', name);

/** Its saves go by its name alone, so that players can move it, or unpack a new version beside it. */
function asStandalone(place: Place, { folder, name }: Standalone, saveDir: string | undefined): GameLocation {
  const saveFolder = realTarget(saveDir ?? savesNamed(`${name}-standalone`));
  if (isInside(saveFolder, folder) || isInside(join(folder, RUNTIME_FOLDER), saveFolder))
    throw new UsageError(`${saveFolder}: saves there could replace the engine. Give another --save-dir`);
  return { ...place, name, saveFolder };
}

export function findGame(path: string, flags: { root?: string; saveDir?: string }): GameLocation {
  const given = realPath(path);
  const isArchive = /\.zip$/i.test(given) && statSync(given).isFile();
  const place = isArchive
    ? namingFile(path, () => findInArchive(given, flags.root))
    : findOnDisk(given, flags.root);
  const standalone = ownStandalone();
  if (standalone) return asStandalone(place, standalone, flags.saveDir);
  const { root, name } = place;
  const identity = 'folder' in root ? root.folder : join(root.archive, ...root.within);
  return { ...place, saveFolder: resolve(flags.saveDir ?? savesNamed(`${name}-${shortHash(identity)}`)) };
}
