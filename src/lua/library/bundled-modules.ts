// Finds the Lua libraries that ship with the engine: require "vblank.NAME".
import { system } from '../../base/system';
import { libraryFiles } from '../fengari/positions';
import { loadScript } from '../source/load';
import { globals } from '../state';
import { LuaError } from '../values/errors';
import type { LuaFunction, Value } from '../values/value';
import { setEnvironment } from './environment';

// Only plain words, so that a name cannot lead out of the folder.
const BUNDLED_NAME = /^vblank(\.[a-z_]+)+$/;

/** `path` is from runtime-lua. */
export function loadBundled(path: string): LuaFunction | undefined {
  const source = system.readBundled(`runtime-lua/${path}`);
  const chunk = source && loadScript(source, path);
  if (typeof chunk === 'string') throw new LuaError(chunk, 0);
  if (chunk) setEnvironment(chunk, globals);
  return chunk;
}

export function searchBundled(name: string): Value[] {
  if (!BUNDLED_NAME.test(name)) return [];
  const path = `${name.replaceAll('.', '/')}.lua`;
  const chunk = loadBundled(path);
  if (chunk) libraryFiles.add(path);
  return chunk ? [chunk, path] : [`\n\tno library '${name}' in the engine`];
}
