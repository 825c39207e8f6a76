import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { projectRoot, runScript } from '../support/engine';

const read = (...path) => readFileSync(join(projectRoot, ...path), 'utf8');

test('docs/reference is what `npm run docs` would write', () => {
  const pages = createRequire(__filename)('../../dist/reference.js').pages();
  assert.deepEqual(readdirSync(join(projectRoot, 'docs', 'reference')).sort(), [...pages.keys()].sort());
  for (const [name, text] of pages) assert.equal(read('docs', 'reference', name), text);
});

test('every link leads to a file and a heading', () => {
  const docs = readdirSync(join(projectRoot, 'docs'), { recursive: true }).filter((name) =>
    name.endsWith('.md'),
  );
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...docs.map((name) => join('docs', name))].flatMap((page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file === '' ? page : join(dirname(page), file);
      const leadsThere =
        existsSync(join(projectRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return leadsThere ? [] : [`${page}: ${link}`];
    }),
  );
  assert.deepEqual(broken, []);
});

test('the cheat sheet calls only what exists', async () => {
  const calls = read('docs', 'guide', 'cheat-sheet.md').match(/\b(screen|[A-Z]\w+)[.:]\w+(?=\()/g);
  const callbacks = /^Engine\.(init|update|draw|event|quit)$/;
  const checks = calls
    .filter((call) => !callbacks.test(call))
    .map((call) => `assert(${call.replace(':', '.')}, "${call}")`);
  assert.ok(checks.length > 50);
  assert.equal((await runScript(checks.join('\n'))).stderr, '');
});
