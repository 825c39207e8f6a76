// Builds dist/web, which `engine pack --web` copies beside a game. Its contents.json lists the files.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, transform } from 'esbuild';
import { trimFengari } from '../src/lua/fengari/trim.mjs';
import { packageFile } from '../src/platform/web/package-files.mjs';
import { packageLicences, packagesOf } from './licences.mjs';
import { lazyPackages } from './web-packages.mjs';

const root = join(import.meta.dirname, '..');
const read = (path) => readFileSync(join(root, path));

const ENTRIES = {
  'page.js': 'page/main.ts',
  'page.css': 'page/page.css',
  'game.js': 'game/main.ts',
  'love.js': 'game/love.ts',
  'sound.js': 'sound/main.ts',
  'worklet.js': 'sound/worklet.ts',
};
/** What `system.readBundled` may ask for. */
const BUNDLED = ['runtime-lua', 'data/fonts'];
const NEEDS_BUFFER = /^(pngjs|jpeg-js)\b/;
/** See src/platform/web/system/queued-promise.ts. */
const WITHOUT_ASYNC = {
  'async-await': false,
  'async-generator': false,
  'for-await': false,
  'dynamic-import': false,
};

/** A package that names Node's modules only uses them in Node, but for pngjs, whose zlib the page supplies. */
const standIns = {
  name: 'stand-ins',
  setup(build) {
    build.onResolve({ filter: /^(node:.*|fs|path|os|module|zlib|@eshaz\/web-worker)$/ }, ({ path }) => ({
      path,
      external: true,
    }));
    build.onLoad({ filter: /pngjs[/\\]lib[/\\]sync-inflate\.js$/ }, () => ({
      contents: "module.exports = require('zlib').inflateSync;",
    }));
  },
};

/** Gives the text, and the files that went into it. */
async function bundle(options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  return { content: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const bundleEntry = (path) =>
  bundle({
    entryPoints: [`src/platform/web/${path}`],
    plugins: [trimFengari, standIns],
    // fengari asks whether it is in Node.
    define: { process: 'undefined', 'process.env.FENGARICONF': 'undefined' },
  });

/** Some packages do not export the file that is wanted. */
function fileOf(name) {
  const direct = join(root, 'node_modules', name);
  return /\.\w+$/.test(name) && existsSync(direct) ? direct : createRequire(import.meta.url).resolve(name);
}

function bundleModule(name) {
  const own = [`src/engine/${name.slice(1)}/index.ts`, `src/platform/web/game/${name.slice(1)}.ts`];
  const path = name.startsWith('#')
    ? join(
        root,
        own.find((path) => existsSync(join(root, path))),
      )
    : undefined;
  const entry = path ?? (name.endsWith('.js') ? fileOf(name) : name);
  return bundle({
    stdin: { contents: `module.exports = require(${JSON.stringify(entry)});`, resolveDir: root },
    format: 'cjs',
    mainFields: ['module', 'main'],
    supported: WITHOUT_ASYNC,
    define: { 'import.meta.url': 'location.href' },
    inject: NEEDS_BUFFER.test(name) ? ['src/platform/web/system/buffer.mjs'] : [],
    plugins: [standIns],
  });
}

async function packageContent(name) {
  const path = fileOf(name);
  const content = readFileSync(path);
  if (!/\.c?js$/.test(path)) return { content, inputs: [path] };
  const { code } = await transform(content, { supported: WITHOUT_ASYNC, minifyWhitespace: true });
  return { content: code, inputs: [path] };
}

const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => statSync(join(root, path)).isFile());

/** `write` takes a path from dist/. */
export async function buildWeb(write) {
  const dist = join(root, 'dist', 'web');
  const { modules, files } = lazyPackages(root);
  // Packages take most of the time, and change only with these.
  const recipe = createHash('sha256')
    .update(read('package.json') + read('scripts/build-web.mjs') + JSON.stringify([modules, files]))
    .update(existsSync(join(root, 'package-lock.json')) ? read('package-lock.json') : '')
    .digest('hex');
  const earlier = existsSync(join(dist, 'contents.json')) && JSON.parse(read('dist/web/contents.json'));
  const unlessBuilt = (make) => (name) =>
    earlier.recipe === recipe && name[0] !== '#' ? undefined : make(name);

  const outputs = [
    ...Object.entries(ENTRIES).map(([path, entry]) => [path, bundleEntry(entry)]),
    ...modules.map((name) => [packageFile('modules', name), unlessBuilt(bundleModule)(name)]),
    ...files.map((name) => [packageFile('files', name), unlessBuilt(packageContent)(name)]),
    ...BUNDLED.flatMap(filesIn).map((path) => [path, { content: read(path), inputs: [] }]),
  ];
  const packages = new Set(earlier.recipe === recipe ? earlier.packages : []);
  for (const [path, making] of outputs) {
    const made = await making;
    if (!made) continue;
    mkdirSync(dirname(join(dist, path)), { recursive: true });
    write(`web/${path}`, made.content);
    for (const name of packagesOf(made.inputs)) packages.add(name);
  }
  write('web/index.html', read('src/platform/web/page/index.html'));
  write('web/licenses.txt', packageLicences([...packages].sort()));
  const contents = { recipe, packages: [...packages].sort(), files: outputs.map(([path]) => path) };
  write('web/contents.json', JSON.stringify(contents));
}
