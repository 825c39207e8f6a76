// A package is compiled in a folder of its own, and one rename moves the result into the cache.
// So the cache holds a whole build or none, whenever the build is interrupted.
import * as fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../../../base/errors';
import { isAlive } from '../files/replace';
import { renameWithRetries } from '../files/sharing';
import { BuildLog } from './build-log';
import { cacheEntry, packageFolderIn, type NativePackage } from './packages';
import { recipeFor } from './recipes';

/** Told each step, and while compiling how much of it is done, from 0 to 1. */
export type Progress = (step: string, fraction?: number) => void;

const remove = (path: string) => fs.rmSync(path, { recursive: true, force: true });

/** Downloads the package's binary, or else builds it from its npm sources, into the cache. An error names the log file. */
export async function buildIntoCache(native: NativePackage, progress: Progress): Promise<void> {
  const entry = cacheEntry(native);
  fs.mkdirSync(dirname(entry), { recursive: true });
  removeAbandonedBuilds(entry);
  const log = new BuildLog(`${entry}.log`);
  const staging = `${entry}.partial-${process.pid}`;
  try {
    fs.mkdirSync(staging);
    await build(native, staging, log, progress);
    remove(entry);
    renameWithRetries(staging, entry);
  } catch (error) {
    throw new Error(`${messageOf(error)}\nThe build's log is ${log.path}`, { cause: error });
  } finally {
    remove(staging);
  }
}

async function build(native: NativePackage, prefix: string, log: BuildLog, progress: Progress) {
  const recipe = recipeFor(native);
  const spec = `${native.npmName}@${native.version}`;
  progress(`fetching ${spec}`);
  fs.writeFileSync(join(prefix, 'package.json'), '{}');
  const npmFlags = ['--prefix', prefix, '--global=false', '--ignore-scripts', '--no-audit', '--no-fund'];
  await log.run('npm install', [...npmCommand(), 'install', ...npmFlags, spec, ...recipe.tools], {
    cwd: prefix,
  });

  const folder = packageFolderIn(prefix, native);
  const binary = join(folder, 'dist', native.binary);
  const load = () =>
    log.run('loading the binary', [process.execPath, '-e', 'require(process.argv[1])', binary], {});
  const download = () => {
    progress('downloading');
    return log.run('downloading', [process.execPath, 'download-release.mjs'], {
      cwd: join(folder, 'scripts'),
    });
  };
  const isDownloaded =
    !process.env[recipe.fromSource] &&
    (await download()
      .then(load)
      .then(
        () => true,
        () => false,
      ));
  if (!isDownloaded) {
    await compile(prefix, folder, recipe.prepare(folder), log, progress);
    const release = join(folder, 'build', 'Release');
    remove(dirname(binary));
    fs.mkdirSync(dirname(binary));
    for (const name of fs
      .readdirSync(release)
      .filter((file) => file === native.binary || file.endsWith('.dll')))
      fs.copyFileSync(join(release, name), join(dirname(binary), name));
    await load();
  }
  for (const bulky of ['build', 'angle', 'deps']) remove(join(folder, bulky));
}

/** On Windows npm is a batch file, which only a shell can start. */
export function npmCommand(platform = process.platform, node = process.execPath): string[] {
  if (platform !== 'win32') return ['npm'];
  const script = join(dirname(node), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  return fs.existsSync(script) ? [node, script] : ['cmd.exe', '/d', '/c', 'npm'];
}

async function compile(
  prefix: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
  log: BuildLog,
  progress: Progress,
) {
  const nodeGyp = [process.execPath, join(prefix, 'node_modules', 'node-gyp', 'bin', 'node-gyp.js')];
  const options = { cwd, env: { ...process.env, ...env } };
  progress('configuring');
  await log.run('configuring', [...nodeGyp, 'configure', ...localHeaderFlags()], options);

  const total = countObjectFiles(join(cwd, 'build'));
  let started = 0;
  await log.run('compiling', [...nodeGyp, 'build', `--jobs=${availableParallelism()}`], options, (line) => {
    if (/^\s*(CXX|CC)\(target\)/.test(line)) progress('compiling', Math.min(started++ / total, 1));
  });
}

/** Without these, node-gyp downloads headers that most installations of Node already have. */
function localHeaderFlags(): string[] {
  const nodeFolder = dirname(dirname(process.execPath));
  return fs.existsSync(join(nodeFolder, 'include', 'node', 'node.h')) ? [`--nodedir=${nodeFolder}`] : [];
}

function countObjectFiles(buildFolder: string): number {
  return fs
    .readdirSync(buildFolder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.target.mk'))
    .flatMap((file) => fs.readFileSync(join(buildFolder, file), 'utf8').match(/^\t\S+\.o( \\)?$/gm) ?? [])
    .length;
}

function removeAbandonedBuilds(entry: string): void {
  const start = `${basename(entry)}.partial-`;
  for (const name of fs.readdirSync(dirname(entry)).filter((file) => file.startsWith(start))) {
    const owner = Number(name.slice(start.length));
    if (owner === process.pid || !isAlive(owner)) remove(join(dirname(entry), name));
  }
}
