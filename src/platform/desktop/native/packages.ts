import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nativePackages } from '../../../../package.json';
import { messageOf } from '../../../base/errors';
import { cacheFolder } from '../cache-folder';
import { packageRoot } from '../package-root';
import { ownStandalone } from '../standalone-layout';

export interface NativePackage {
  label: string;
  npmName: string;
  version: string;
  /** The compiled file, which the package expects in its dist/. */
  binary: string;
}

export const SDL: NativePackage = {
  label: 'SDL',
  npmName: '@kmamal/sdl',
  version: nativePackages['@kmamal/sdl'],
  binary: 'sdl.node',
};

export const GL: NativePackage = {
  label: 'GL',
  npmName: '@kmamal/gl',
  version: nativePackages['@kmamal/gl'],
  binary: 'webgl.node',
};

export type Located = { folder: string; problem?: undefined } | { folder?: undefined; problem: string };

/** Where a build of the package for this Node and this platform is kept. */
export function cacheEntry({ label, version }: NativePackage): string {
  const key = [
    label.toLowerCase(),
    version,
    `abi${process.versions.modules}`,
    process.platform,
    process.arch,
  ];
  return join(cacheFolder, key.join('-'));
}

export function packageFolderIn(prefix: string, native: NativePackage): string {
  return join(prefix, 'node_modules', native.npmName);
}

/** Loads the binary alone, which starts nothing in it. */
export function loadBinary(folder: string, native: NativePackage): unknown {
  return require(join(folder, 'dist', native.binary));
}

/** Finds a copy of the package whose binary loads: one that came with the engine, else the cached one. */
export function locate(native: NativePackage): Located {
  let problem = `the ${native.label} binary is not installed`;
  const prefixes = [downloadPrefix(native), cacheEntry(native)];
  for (const folder of [
    installedFolder(native),
    ...prefixes.map((prefix) => packageFolderIn(prefix, native)),
  ]) {
    if (folder === undefined || !existsSync(join(folder, 'dist', native.binary))) continue;
    try {
      loadBinary(folder, native);
      return { folder };
    } catch (error) {
      problem = `the ${native.label} binary does not load (${messageOf(error).replace(/\s+/g, ' ')})`;
    }
  }
  return { problem };
}

/** What to do about a problem. The player of a standalone game has no `engine` command. */
export function remedy(): string {
  if (!ownStandalone()) return 'Run "engine setup"';
  return process.platform === 'linux' ? "Install SDL 2, or tell the game's author" : "Tell the game's author";
}

/** Where scripts/download-binaries.mjs puts it. */
function downloadPrefix({ label, version }: NativePackage): string {
  return join(packageRoot, 'node_modules', '.downloaded', `${label.toLowerCase()}-${version}`);
}

function installedFolder(native: NativePackage): string | undefined {
  // The packages do not export their package.json, so it cannot be resolved by name.
  return require.resolve
    .paths(native.npmName)
    ?.map((modules) => packageFolderIn(dirname(modules), native))
    .find((folder) => existsSync(folder));
}
