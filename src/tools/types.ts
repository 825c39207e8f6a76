import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { onFile } from '../engine/files/file-error';
import { copyTree } from '../platform/desktop/files/copy';
import { replaceFile } from '../platform/desktop/files/replace';
import { packageRoot } from '../platform/desktop/package-root';
import { writeDebugSettings, writeJson } from './debug/vs-code';
import type * as Reference from './reference/main';

const TYPES_FOLDER = '.types';

const EDITOR_SETTINGS = {
  'runtime.version': 'Lua 5.3',
  'workspace.library': [TYPES_FOLDER],
  'workspace.checkThirdParty': false,
};

/** Writes the stubs, and the settings that lead the Lua language server to them if there are none yet. */
export function writeTypes(gameFolder: string): void {
  const bundle = join(packageRoot, 'dist', 'reference.js');
  const { stubs } = createRequire(bundle)(bundle) as typeof Reference;
  const folder = join(gameFolder, TYPES_FOLDER);
  const settings = join(gameFolder, '.luarc.json');
  onFile(folder, () => {
    if (!existsSync(folder)) mkdirSync(folder);
    replaceFile(join(folder, 'engine.lua'), Buffer.from(stubs()));
    copyTree(join(packageRoot, 'runtime-lua'), folder);
    if (!existsSync(settings)) writeJson(settings, EDITOR_SETTINGS);
    writeDebugSettings(gameFolder);
  });
}

export function types(gameFolder: string): number {
  writeTypes(gameFolder);
  console.log(`Wrote the Lua language server's stubs to ${join(gameFolder, TYPES_FOLDER)}`);
  return 0;
}
