// Builds dist/ whenever npm installs or packs from the sources.
//
// For `npm install --global git+URL`, npm runs an install in its clone that is global too, by mistake. That one
// fetches no build tools. It also puts a link to the passing clone in place of the folder that the first is
// filling with dependencies. Both are put right here.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';

const root = fs.realpathSync(join(import.meta.dirname, '..'));
const { env } = process;

const npm = (...args) =>
  execFileSync(process.execPath, [env.npm_execpath, ...args], { encoding: 'utf8' }).trim();

function installIn(folder, ...flags) {
  const local = ['--prefix', folder, '--global=false', '--location=project'];
  npm('install', ...local, '--ignore-scripts', '--no-bin-links', '--no-audit', ...flags);
}

/** File by file, since npm may still be unpacking the same packages there. */
function moveInto(source, target) {
  if (!fs.statSync(source).isDirectory()) return fs.renameSync(source, target);
  fs.mkdirSync(target, { recursive: true });
  for (const name of fs.readdirSync(source)) moveInto(join(source, name), join(target, name));
}

function replaceLink() {
  const { name, dependencies, optionalDependencies } = JSON.parse(
    fs.readFileSync(join(root, 'package.json')),
  );
  const target = join(npm('root', '--global'), name);
  if (!fs.existsSync(target) || fs.realpathSync(target) !== root) return;
  fs.unlinkSync(target);
  fs.mkdirSync(target, { recursive: true });
  const scratch = fs.mkdtempSync(`${target}-`);
  try {
    fs.writeFileSync(join(scratch, 'package.json'), JSON.stringify({ dependencies, optionalDependencies }));
    installIn(scratch);
    moveInto(join(scratch, 'node_modules'), join(target, 'node_modules'));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  // What went through the link meanwhile is incomplete.
  fs.rmSync(join(root, 'node_modules'), { recursive: true, force: true });
}

if (env._PACOTE_NO_PREPARE_ && (env.npm_config_global === 'true' || env.npm_config_location === 'global')) {
  replaceLink();
  installIn(root, '--include=dev');
}
await import('./build.mjs');
