// What a standalone folder holds besides the game, and how a running engine knows that it is in one.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { namingFile } from '../../base/errors';
import { packageRoot } from './package-root';

/** bin/standalone.js spells this out too. */
export const RUNTIME_FOLDER = 'vblank-runtime';
export const MANIFEST_FILE = 'standalone.json';
export const LICENCES_FILE = 'THIRD-PARTY-LICENSES.txt';

export interface Manifest {
  name: string;
  /** Packed with --dev. */
  dev?: boolean;
  /** What was packed into the folder, so that packing again removes nothing else. */
  files: string[];
}

export interface Standalone {
  folder: string;
  name: string;
}

export const isStandaloneFolder = (folder: string): boolean =>
  existsSync(join(folder, RUNTIME_FOLDER, MANIFEST_FILE));

export function readManifest(runtime: string): Manifest {
  const path = join(runtime, MANIFEST_FILE);
  return namingFile(path, () => JSON.parse(readFileSync(path, 'utf8')) as Manifest);
}

/** The game that this copy of the engine was packed with, if any. */
export function ownStandalone(): Standalone | undefined {
  if (!existsSync(join(packageRoot, MANIFEST_FILE))) return undefined;
  return { folder: dirname(packageRoot), name: readManifest(packageRoot).name };
}
