// A standalone folder is put together out of sight, and one rename then shows it whole.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../../base/errors';
import { onFile } from '../../engine/files/file-error';
import { foldCase } from '../../engine/files/game-path';
import { copyTree } from '../../platform/desktop/files/copy';
import { toDiskName } from '../../platform/desktop/files/disk-names';
import { renameWithRetries } from '../../platform/desktop/files/sharing';
import { filesUnder } from '../../platform/desktop/files/walk';
import { GL, locate, SDL } from '../../platform/desktop/native/packages';
import { packageRoot } from '../../platform/desktop/package-root';
import type { ShippedFile } from './contents';
import { writeExecutable } from './executable';
import * as layout from '../../platform/desktop/standalone-layout';
import { licencesOf } from './licences';
import { copyPackages } from './packages';
import { withScratchFolder, writeFiles } from './write-files';

const { LICENCES_FILE, MANIFEST_FILE, RUNTIME_FOLDER } = layout;

export const executableName = (name: string): string =>
  process.platform === 'win32' ? toDiskName(`${name}.exe`) : name;

function checkNames(files: ShippedFile[], executable: string): void {
  const ours = [RUNTIME_FOLDER, LICENCES_FILE].map(foldCase);
  const taken = files.map(({ name }) => foldCase(name.split('/')[0]));
  const clash = ours.find((name) => taken.includes(name));
  if (clash) throw new UsageError(`${clash}: a standalone folder needs this name itself. Rename the game's`);
  if ([...ours, ...taken].includes(foldCase(executable)))
    throw new UsageError(`${executable}: a file or folder has the executable's name. Give another by --name`);
}

function checkReplaceable(output: string): void {
  if (!fs.existsSync(output) || fs.readdirSync(output).length === 0) return;
  if (!layout.isStandaloneFolder(output))
    throw new UsageError(`${output}: this folder is neither empty nor an earlier standalone game`);
  const packed = new Set(layout.readManifest(join(output, RUNTIME_FOLDER)).files);
  const added = filesUnder(output).find(
    (name) => !packed.has(name) && !name.startsWith(`${RUNTIME_FOLDER}/`),
  );
  if (added)
    throw new UsageError(`${join(output, added)}: packing again would delete this file. Move it first`);
}

function copyEngine(runtime: string): void {
  const bundles = fs.readdirSync(join(packageRoot, 'dist')).filter((name) => name.endsWith('.js'));
  for (const path of [...bundles.map((name) => join('dist', name)), 'runtime-lua', join('data', 'fonts')])
    copyTree(join(packageRoot, path), join(runtime, path));
  // Without it, a package.json above the folder could make the bundles count as ES modules.
  fs.writeFileSync(join(runtime, 'package.json'), '{ "type": "commonjs" }\n');
}

function assemble(files: ShippedFile[], name: string, folder: string, scratch: string, dev: boolean): void {
  const runtime = join(folder, RUNTIME_FOLDER);
  writeFiles(files, folder);
  copyEngine(runtime);
  const natives = [SDL, GL].flatMap((native) => locate(native).folder ?? []);
  fs.writeFileSync(join(folder, LICENCES_FILE), licencesOf(copyPackages(runtime, natives)));
  const executable = executableName(name);
  const manifest: layout.Manifest = {
    name,
    dev,
    files: [executable, LICENCES_FILE, ...files.map((file) => toDiskName(file.name))],
  };
  fs.writeFileSync(join(runtime, MANIFEST_FILE), JSON.stringify(manifest));
  writeExecutable(join(folder, executable), scratch);
}

/** Gives the folder's size in bytes. */
export function writeStandalone(files: ShippedFile[], name: string, output: string, isDev: boolean): number {
  checkNames(files, executableName(name));
  return onFile(output, () => {
    checkReplaceable(output);
    fs.mkdirSync(dirname(output), { recursive: true });
    withScratchFolder(dirname(output), (scratch) => {
      assemble(files, name, join(scratch, 'new'), scratch, isDev);
      if (fs.existsSync(output)) renameWithRetries(output, join(scratch, 'old'));
      renameWithRetries(join(scratch, 'new'), output);
    });
    return filesUnder(output).reduce((sum, file) => sum + fs.statSync(join(output, file)).size, 0);
  });
}
