import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { UsageError } from '../base/errors';
import { onFile } from '../engine/files/file-error';
import { copyTree } from '../platform/desktop/files/copy';
import { packageRoot } from '../platform/desktop/package-root';
import { writeTypes } from './types';

// Not in the template, since npm leaves .gitignore out of a package.
const GIT_IGNORES = '.types/\n.vscode/extensions/\n*.actual.png\nscreenshot-*.png\nclip-*.gif\n';

function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export function newGame(folder: string): number {
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  if (onFile(folder, () => readdirSync(folder)).some((name) => name !== '.git'))
    throw new UsageError(`${folder}: the folder is not empty, so nothing was written`);
  const settings = { id: randomUUID(), title: basename(resolve(folder)), width: 480, height: 272 };
  onFile(folder, () => {
    copyTree(join(packageRoot, 'data', 'template'), folder);
    writeFileSync(join(folder, 'engine.json'), `${JSON.stringify(settings, null, 2)}\n`);
    writeFileSync(join(folder, '.gitignore'), GIT_IGNORES);
  });
  writeTypes(folder);
  console.log(`Wrote a game to ${folder}

  engine run ${quoted(folder)}    plays it: edit script.lua, and press F5
  engine test ${quoted(folder)}   runs its test`);
  return 0;
}
