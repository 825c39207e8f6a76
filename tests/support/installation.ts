import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { locate } from '../../src/platform/desktop/native/packages';
import { makeFolder, projectRoot } from './engine';

/** Options for `startEngine` that run a copy of the engine which has only the given native packages. */
export function installationWith(natives = []) {
  const root = makeFolder();
  const link = (path) => symlinkSync(join(projectRoot, path), join(root, path));
  for (const name of ['bin', 'dist']) cpSync(join(projectRoot, name), join(root, name), { recursive: true });
  mkdirSync(join(root, 'node_modules', '@kmamal'), { recursive: true });
  for (const name of readdirSync(projectRoot)) {
    if (['data', 'runtime-lua', 'package.json'].includes(name)) link(name);
  }
  for (const name of readdirSync(join(projectRoot, 'node_modules'))) {
    if (name !== '@kmamal' && name !== '.downloaded') link(join('node_modules', name));
  }
  for (const native of natives)
    symlinkSync(locate(native).folder, join(root, 'node_modules', native.npmName));
  const home = makeFolder();
  return { engine: join(root, 'bin', 'engine.js'), env: { HOME: home, XDG_CACHE_HOME: join(home, 'cache') } };
}
