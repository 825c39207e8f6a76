// Bundles each thread's code into one file, which starts far faster than hundreds of modules.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildWeb } from './build-web.mjs';
import { lazyBuiltins } from './lazy-builtins.mjs';
import { trimFengari } from '../src/lua/fengari/trim.mjs';
import { bundledLicences, standardLicences } from './licences.mjs';

const root = join(import.meta.dirname, '..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const neededAtStart = ['fengari', 'commander', 'env-paths'];
const loadedOnFirstUse = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).filter(
  (name) => !neededAtStart.includes(name),
);

async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: loadedOnFirstUse,
    plugins: [lazyBuiltins, trimFengari],
    write: false,
    logLevel: 'warning',
    ...options,
  });
  return outputFiles[0].text;
}

/** Renaming keeps an engine that starts during a build from reading half a file. */
function write(name, text) {
  const path = join(root, 'dist', name);
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

/** Writes the bundle as src/platform/desktop/code-cache.ts expects it, and a small file that runs it. */
async function buildCached(name, entry) {
  // Cached code has no import().
  const code = await bundle({ entryPoints: [entry], supported: { 'dynamic-import': false } });
  const hash = createHash('sha256').update(code).digest('hex');
  write(`${name}.bundle.js`, `// ${hash}\n(function (require, __dirname, onStarted) {${code}})`);
  const contents = `import { runBundle } from './src/platform/desktop/code-cache'; runBundle('${name}');`;
  write(`${name}.js`, await bundle({ stdin: { contents, resolveDir: root } }));
}

mkdirSync(join(root, 'dist'), { recursive: true });
await Promise.all([
  buildWeb(write),
  buildCached('cli', 'src/tools/main.ts'),
  buildCached('game', 'src/platform/desktop/worker/main.ts'),
  bundle({ entryPoints: ['src/engine/glsl/index.ts'] }).then((code) => write('glsl.js', code)),
  buildCached('love', 'src/platform/desktop/worker/love.ts'),
  bundle({ entryPoints: ['src/tools/reference/main.ts'] }).then((code) => write('reference.js', code)),
  bundle({ entryPoints: ['src/platform/desktop/screen-recorder/main.ts'] }).then((code) =>
    write('clip.js', code),
  ),
  bundle({ entryPoints: ['src/platform/desktop/sound/main.ts'] }).then((code) => write('sound.js', code)),
]);
write('bundled-licenses.txt', bundledLicences(join(root, 'dist')));
write('standard-licenses.txt', standardLicences());
