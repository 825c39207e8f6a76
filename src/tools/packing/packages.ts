// Copies the npm packages that the engine loads while it runs, without what they need only to be built.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { dependencies } from '../../../package.json';
import { UsageError } from '../../base/errors';
import { copyTree } from '../../platform/desktop/files/copy';
import { packageRoot } from '../../platform/desktop/package-root';

export interface NpmPackage {
  folder: string;
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

const IN_THE_BUNDLES = ['commander', 'env-paths', 'fengari'];
const ONLY_FOR_TOOLS = ['@vscode/debugadapter', 'postject'];
const ONLY_FOR_INSTALLING = ['nan', 'node-abi', 'node-addon-api', 'node-fetch', 'node-gyp', 'tar'];
const NOT_COPIED = [...IN_THE_BUNDLES, ...ONLY_FOR_TOOLS, ...ONLY_FOR_INSTALLING];

const PLATFORM = `${process.platform}-${process.arch}`;
const NEVER_LOADED = /(^|\/)(node_modules|tests?|docs?)$|\.(map|[cm]?ts|md|c|cc|cpp|h|gypi?)$/;

/** What is not loaded either, in the packages where that is much. */
const UNUSED: Partial<Record<string, RegExp>> = {
  '@dimforge/rapier3d-deterministic-compat': /^dist\/(?!rapier\.cjs$)/,
  '@julusian/freetype2': new RegExp(
    `^(vendor|src|gyp)$|^prebuilds/(?!freetype2-${PLATFORM}\\b)|^build/(?!Release(/[^/]+\\.node)?$)`,
  ),
  '@kmamal/gl': /^(angle|build|deps|scripts|src\/native)$/,
  '@kmamal/sdl': /^(build|scripts|sdl|src\/native)$/,
  '@cornerstonejs/codec-libjpeg-turbo-8bit': /^dist\/(?!libjpegturbowasm_decode\.)/,
  'dejavu-fonts-ttf': /^(?!package\.json$|LICENSE$|ttf(\/DejaVuSans(Mono)?\.ttf)?$)/,
  koffi: /^(lib|vendor|cnoke\.cjs)$/,
  planck: /^(?!package\.json$|LICENSE\.txt$|dist(\/planck\.js)?$)/,
  fflate: /^(esm|umd)$/,
  'node-web-audio-api': new RegExp(`^node-web-audio-api\\.(?!${PLATFORM}\\b).*\\.node$`),
};

function readPackage(folder: string): NpmPackage {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as NpmPackage;
  return { ...manifest, folder: realpathSync(folder) };
}

/** Many packages do not export their package.json, so it cannot be resolved by name. */
export function findPackage(name: string, from: string): NpmPackage {
  const places = createRequire(join(from, 'package.json')).resolve.paths(`${name}/package.json`) ?? [];
  const folder = places.map((place) => join(place, name)).find((place) => existsSync(place));
  if (!folder) throw new UsageError(`the package ${name} is missing. Install the engine again`);
  return readPackage(folder);
}

const neededBy = (from: string, wanted: object = {}): NpmPackage[] =>
  Object.keys(wanted)
    .filter((name) => !NOT_COPIED.includes(name))
    .map((name) => findPackage(name, from));

function copyPackage({ folder, name }: NpmPackage, target: string): void {
  copyTree(folder, target, (path) => !(NEVER_LOADED.test(path) || UNUSED[name]?.test(path)));
}

/** Its binary is a package of its own, which some platforms lack. */
function koffi(): NpmPackage[] {
  try {
    const found = findPackage('koffi', packageRoot);
    return [found, findPackage(`@koromix/koffi-${PLATFORM}`, found.folder)];
  } catch {
    return [];
  }
}

/** Fills the runtime's node_modules with the engine's dependencies and the packages in `natives`. */
export function copyPackages(runtime: string, natives: string[]): NpmPackage[] {
  const copied = new Map<string, NpmPackage>();
  const direct = [...neededBy(packageRoot, dependencies), ...koffi(), ...natives.map(readPackage)];
  const queue = direct.map((found) => ({ found, parents: [runtime] }));
  for (const { found, parents } of queue) {
    const places = parents.map((parent) => join(parent, 'node_modules', found.name));
    const nearest = copied.get(places.findLast((place) => copied.has(place)) ?? '');
    if (nearest?.version === found.version) continue;
    // A second version goes inside the package that wants it.
    const depth = nearest ? parents.length : 1;
    const target = places[depth - 1];
    copyPackage(found, target);
    copied.set(target, found);
    for (const next of neededBy(found.folder, found.dependencies))
      queue.push({ found: next, parents: [...parents.slice(0, depth), target] });
  }
  return [...copied.values()];
}
