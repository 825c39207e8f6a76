// The engine's own Lua tests, run in a browser. SUITES=api/psp,lua picks other folders.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runWeb, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder, projectRoot } from '../../support/engine';
import { assertGolden } from '../../support/golden';

const USUAL =
  'api/psp/gu,api/vblank/data,api/vblank/physics,api/vblank/physics2d,api/vblank/shaders,api/love/core';
const visit = useBrowser();

for (const suite of (process.env.SUITES ?? USUAL).split(',')) {
  const folder = join(projectRoot, 'tests', suite);
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.lua'))) {
    test(`${suite}/${file}`, { skip: whyNoBrowser() }, async (context) => {
      const [cwd, isLove] = [makeFolder(), suite.includes('love')];
      cpSync(folder, cwd, { recursive: true });
      cpSync(join(projectRoot, 'tests', 'support', 'harness.lua'), join(cwd, 'harness.lua'));
      if (isLove) cpSync(join(cwd, 'harness.lua'), join(cwd, 'main.lua'));
      if (isLove) writeFileSync(join(cwd, 'engine.json'), '{ "player": "love" }');
      const flags = /^-- flags: (.*)/.exec(readFileSync(join(folder, file), 'latin1'))?.[1].split(' ') ?? [];
      const tab = await visit(context);
      await tab.play(
        await runWeb(context, [isLove ? 'main.lua' : 'harness.lua', '--headless', ...flags, '--', file], {
          cwd,
        }),
      );
      await tab.ended(200);
      await tab.printed('DONE');
      assert.deepEqual(
        tab.lines.filter((line) => line.startsWith('FAIL')),
        [],
      );
      for (const [, name] of tab.lines
        .map((line) => line.split('\t'))
        .filter(([kind]) => kind === 'GOLDEN')) {
        writeFileSync(join(cwd, 'got.png'), await tab.saved(`golden-${name}.png`));
        assertGolden(name, join(cwd, 'got.png'));
      }
    });
  }
}
