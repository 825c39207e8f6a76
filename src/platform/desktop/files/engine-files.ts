// A game's folder may hold the engine itself, or its cache, as when script.lua lies beside the executable or
// in the home folder. Changing those files would let a game run its own JavaScript at the next start.
import { join, sep } from 'node:path';
import { packageRoot } from '../package-root';
import { foldCase } from '../../../engine/files/game-path';
import { isInside, realTarget } from './inside';
import { cacheFolder } from '../cache-folder';

const CODE =
  'bin/engine.js bin/standalone.js bin/package.json dist node_modules package.json runtime-lua scripts src';

const outermostModules = packageRoot.indexOf(`${sep}node_modules${sep}`);
const PROTECTED = [
  process.execPath,
  realTarget(cacheFolder),
  ...CODE.split(' ').map((path) => join(packageRoot, path)),
  ...(outermostModules < 0 ? [] : [join(packageRoot.slice(0, outermostModules), 'node_modules')]),
].map(foldCase);

/** Whether a real path is part of the engine, or a folder that holds it. */
export function isEngineCode(realPath: string): boolean {
  const path = foldCase(realPath);
  return PROTECTED.some((part) => isInside(part, path) || isInside(path, part));
}
