// Finds the Lua libraries that ship with the engine: require "vblank.NAME".
import { system } from '../../base/system';
import { loadScript } from '../source/load';
import { globals } from '../state';
import { LuaError } from '../values/errors';
import type { Value } from '../values/value';
import { setEnvironment } from './environment';

// Only plain words, so that a name cannot lead out of the folder.
const BUNDLED_NAME = /^vblank(\.[a-z_]+)+$/;

export function searchBundled(name: string): Value[] {
  if (!BUNDLED_NAME.test(name)) return [];
  const relativePath = `${name.replaceAll('.', '/')}.lua`;
  const source = system.readBundled(`runtime-lua/${relativePath}`);
  if (!source) return [`\n\tno library '${name}' in the engine`];
  const chunk = loadScript(source, relativePath);
  if (typeof chunk === 'string') throw new LuaError(chunk, 0);
  setEnvironment(chunk, globals);
  return [chunk, relativePath];
}
