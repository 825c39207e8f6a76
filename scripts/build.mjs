// Bundles each thread's code into one file, which starts far faster than hundreds of modules.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { buildWeb } from './build-web.mjs';
import { lazyBuiltins } from './lazy-builtins.mjs';
import { trimFengari } from '../src/lua/fengari/trim.mjs';
import { packageLicences, packagesOf, standardLicences } from './licences.mjs';

const root = join(import.meta.dirname, '..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const neededAtStart = ['fengari', 'commander', 'env-paths'];
const loadedOnFirstUse = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).filter(
  (name) => !neededAtStart.includes(name),
);

const inputs = [];

async function bundle(options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: loadedOnFirstUse,
    plugins: [lazyBuiltins, trimFengari],
    write: false,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

/** Renaming keeps an engine that starts during a build from reading half a file. */
function write(name, text) {
  const path = join(root, 'dist', name);
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

/** Each thread holds its bundle's text, at two bytes for every character if one is not ASCII. Names stay, for stack traces. */
async function compact(source) {
  const { code } = await transform(source, { minifyWhitespace: true, lineLimit: 200, legalComments: 'none' });
  // Only regular expressions still have such characters.
  return code.replace(/[\x80-\uffff]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes the bundle as src/platform/desktop/code-cache.ts expects it. */
async function buildCached(name, entry) {
  // Cached code has no import().
  const plain = await bundle({ entryPoints: [entry], supported: { 'dynamic-import': false } });
  const code = await compact(plain);
  const hash = createHash('sha256').update(code).digest('hex');
  write(`${name}.bundle.js`, `// ${hash}\n(function (require, __dirname, onStarted) {${code}})`);
}

mkdirSync(join(root, 'dist'), { recursive: true });
const buildPlain = async (name, entry) => write(`${name}.js`, await bundle({ entryPoints: [entry] }));
await Promise.all([
  buildWeb(write),
  buildPlain('cli', 'src/tools/launcher.ts'),
  buildCached('cli', 'src/tools/main.ts'),
  buildPlain('thread', 'src/platform/desktop/worker/launcher.ts'),
  buildCached('game', 'src/platform/desktop/worker/main.ts'),
  buildCached('love', 'src/platform/desktop/worker/love.ts'),
  buildPlain('glsl', 'src/engine/glsl/index.ts'),
  buildPlain('reference', 'src/tools/reference/main.ts'),
  buildPlain('clip', 'src/platform/desktop/screen-recorder/main.ts'),
  buildPlain('sound', 'src/platform/desktop/sound/main.ts'),
]);
write('bundled-licenses.txt', packageLicences(packagesOf(inputs)));
write('standard-licenses.txt', standardLicences());
