// Finds what the engine loads at first use, by reading its calls of `packages`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const CALL = /\bpackages\s*\.(load|import|readFile)(?:<[^]*?>)?\(\s*'([^']+)'/g;

/** The sources that run in a browser, from the project's root. */
export const webSources = (root) =>
  readdirSync(join(root, 'src'), { recursive: true })
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts') && !/^src\/(tools|platform\/desktop)\//.test(path));

/** `modules` are run, and `files` only read. */
export function lazyPackages(root) {
  const calls = webSources(root).flatMap((path) => [
    ...readFileSync(join(root, path), 'utf8').matchAll(CALL),
  ]);
  const named = (isFile) =>
    calls.filter(([, verb]) => (verb === 'readFile') === isFile).map(([, , name]) => name);
  return { modules: [...new Set(named(false))].sort(), files: [...new Set(named(true))].sort() };
}
