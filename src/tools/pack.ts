import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { namingFile, UsageError } from '../base/errors';
import { onFile } from '../engine/files/file-error';
import { foldCase } from '../engine/files/game-path';
import { isInside, realTarget } from '../platform/desktop/files/inside';
import { GL, locate, SDL } from '../platform/desktop/native/packages';
import { warn } from '../platform/desktop/host/terminal';
import { MEGABYTE } from '../base/memory';
import { ENTRY_SCRIPTS } from '../runtime/entry-script';
import { isPackedGame, writeArchive } from './packing/archive';
import { gameContents } from './packing/contents';
import { loveFileContents } from './packing/love-file';
import { executableName, writeStandalone } from './packing/standalone';
import { syntaxErrors } from './packing/syntax';
import { writeWeb } from './packing/web';
import { packageRoot } from '../platform/desktop/package-root';
import { nameOf } from './find-game';

export interface PackFlags {
  output?: string;
  standalone?: boolean;
  web?: boolean;
  player?: boolean;
  dev?: boolean;
  name?: string;
}

function checkArchivePath(folder: string, target: string, output: string): void {
  if (!/\.(zip|love)$/i.test(target))
    throw new UsageError(`${output}: an archive's name must end in .zip, or .love for a LÖVE game`);
  const stats = onFile(output, () => existsSync(target) && statSync(target));
  if (stats && stats.isFile() && stats.size > 0 && isInside(folder, target) && !isPackedGame(target))
    throw new UsageError(`${output}: this is one of the game's own files. Give another name by -o`);
}

function warnOfMissingBinaries(): void {
  const [withoutSdl, withoutGl] = [SDL, GL].map((native) => locate(native).problem);
  const loss = withoutSdl ? 'runs only with --headless' : 'draws shaders and 3D in software';
  const problem = withoutSdl ?? withoutGl;
  if (problem) warn(`${problem}, so the packed game ${loss}. Run "engine setup" and pack again`);
}

const sizeText = (bytes: number): string =>
  bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / MEGABYTE).toFixed(1)} MB`;

/** Packs a game's folder as an archive, as a folder with an executable, or as a web page. */
export function pack(
  given: string | undefined,
  { standalone = false, web = false, player = false, dev = false, ...flags }: PackFlags,
): number {
  if (web && standalone) throw new UsageError('--web and --standalone do not go together');
  if (player && !web) throw new UsageError('--player needs --web');
  const isLauncher = player && given === undefined;
  const path = isLauncher ? join(packageRoot, 'data') : (given ?? '.');
  const folder = onFile(path, () => realpathSync(path));
  const isLoveFile = /\.love$/i.test(folder) && statSync(folder).isFile();
  if (!isLoveFile && !statSync(folder).isDirectory())
    throw new UsageError(`${path}: give the game's folder, not a file`);
  const name = flags.name ?? (isLauncher ? 'Vblank' : nameOf(folder).replace(/\.love$/i, ''));
  if (/^\.*$|[/\\:]/.test(name)) throw new UsageError(`--name ${name}: give a file name, without a folder`);
  const output =
    flags.output ??
    (standalone ? `${name}-${process.platform}-${process.arch}` : web ? `${name}-web` : `${name}.zip`);
  const target = onFile(output, () => realTarget(output));
  if (isInside(target, folder)) throw new UsageError(`${output}: the output would replace the game's folder`);
  if (web ? /\.zip$/i.test(target) : !standalone) checkArchivePath(folder, target, output);

  const { files, leftOut } = isLoveFile
    ? namingFile(path, () => loveFileContents(folder))
    : gameContents(folder, target);
  if (!files.some((file) => ENTRY_SCRIPTS.some((entry) => foldCase(entry) === foldCase(file.name))))
    throw new UsageError(`${path}: no ${ENTRY_SCRIPTS.join(', ')} to pack in this folder`);
  for (const problem of syntaxErrors(files)) warn(problem);

  const size = standalone
    ? writeStandalone(files, name, target, dev)
    : web
      ? writeWeb(files, name, target, { isPlayer: player, isDev: dev })
      : writeArchive(files, target, dev);
  if (!isLauncher) for (const entry of leftOut) console.log(`Left out ${entry.name} (${entry.reason})`);
  const count = files.filter((file) => !file.name.endsWith('/')).length;
  console.log(`Packed ${count} ${count === 1 ? 'file' : 'files'} into ${output} (${sizeText(size)})`);
  if (web) console.log(`Put it on a web host.${player ? '' : ` To try it here: engine run ${path} --web`}`);
  else console.log(`Play it: ${standalone ? join(target, executableName(name)) : `engine run ${output}`}`);
  if (standalone) warnOfMissingBinaries();
  return 0;
}
