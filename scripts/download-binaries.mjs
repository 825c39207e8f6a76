// Runs after npm has installed the engine, and downloads the SDL and GL binaries. As dependencies, their packages
// would compile for minutes without a word wherever a download fails. "engine setup" does that in the open.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const { nativePackages } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** The packages' own switches for not downloading. */
const FROM_SOURCE = { '@kmamal/sdl': 'NODE_SDL_FROM_SOURCE', '@kmamal/gl': 'GL_FROM_SOURCE' };
const MAX_MILLISECONDS = 120_000;

const run = (cwd, ...args) =>
  spawnSync(process.execPath, args, { cwd, stdio: 'ignore', timeout: MAX_MILLISECONDS }).status === 0;

function download(name, version) {
  // src/platform/desktop/native/packages.ts looks here.
  const prefix = join(root, 'node_modules', '.downloaded', `${name.split('/')[1]}-${version}`);
  const folder = join('node_modules', name);
  if (existsSync(join(prefix, `abi${process.versions.modules}`))) return true;
  const staging = `${prefix}.partial`;
  try {
    mkdirSync(staging, { recursive: true });
    writeFileSync(join(staging, 'package.json'), '{}');
    const flags = [
      '--prefix',
      staging,
      '--global=false',
      '--location=project',
      '--ignore-scripts',
      '--no-audit',
    ];
    if (!run(staging, process.env.npm_execpath, 'install', ...flags, `${name}@${version}`)) return false;
    if (!run(join(staging, folder, 'scripts'), 'download-release.mjs')) return false;
    writeFileSync(join(staging, `abi${process.versions.modules}`), '');
    rmSync(prefix, { recursive: true, force: true });
    renameSync(staging, prefix);
    return true;
  } catch {
    return false;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

// npm also installs in a passing clone, to build the package that a git URL names.
if (!process.env._PACOTE_NO_PREPARE_) {
  for (const [name, version] of Object.entries(nativePackages)) {
    if (process.env[FROM_SOURCE[name]] || !download(name, version))
      console.log(`${name} was not downloaded. "engine setup" provides it.`);
  }
}
