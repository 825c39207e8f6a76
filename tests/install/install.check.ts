// Installs the package as users do. Slow, so `npm run test:install` runs it and `npm test` does not.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { host, launch, Visit, whyNoBrowser } from '../support/browser';
import { makeFolder, projectRoot } from '../support/engine';
import { pixelAt } from '../support/golden';
import { Desktop } from '../support/window';
import { assertShows, succeed, userEnvironment } from './commands';
import { assertPackagesLoad, checkStandalone } from './standalone';

/** As where the binaries cannot be downloaded. `engine setup` then finds the user's cached builds. */
const withoutDownloads = { ...userEnvironment, NODE_SDL_FROM_SOURCE: '1', GL_FROM_SOURCE: '1' };

async function npm(args, cwd) {
  const tools = makeFolder();
  const compiler = join(tools, 'cc');
  writeFileSync(compiler, `#!/bin/sh\ntouch "${tools}/used"\nexit 1\n`, { mode: 0o755 });
  const env = { ...withoutDownloads, CC: compiler, CXX: compiler };
  const result = await succeed('npm', [...args, '--no-audit', '--no-fund'], { cwd, env });
  assert.ok(!existsSync(join(tools, 'used')), 'npm started a compiler');
  return result;
}

function installTest(name, body) {
  test(name, async (context) => {
    const desktop = new Desktop();
    context.after(() => desktop.stop());
    await desktop.start(true);
    await body(context, desktop);
  });
}

async function checkInstallation(context, desktop, engine, packageFolder) {
  await context.test('the package is complete', async () => {
    const shipped = ['bin', 'data', 'docs', 'runtime-lua', 'LICENSE', 'NOTICES.md'];
    const { stdout } = await succeed('git', ['ls-files', '-z', ...shipped], { cwd: projectRoot });
    const files = [...stdout.split('\0'), 'dist/bundled-licenses.txt'];
    assert.deepEqual(
      files.filter((file) => !existsSync(join(packageFolder, file))),
      [],
    );
  });

  const cwd = makeFolder();
  await context.test('a new game runs headless, passes its test and packs', async () => {
    await succeed(engine, ['new', 'game'], { cwd });
    await succeed(engine, ['test', 'game'], { cwd });
    await succeed(engine, ['pack', 'game'], { cwd });
    for (const game of ['game', 'game.zip'])
      await succeed(engine, ['run', game, '--headless', '--frames', '5', '--screenshot', `${game}.png`], {
        cwd,
      });
    assert.deepEqual(readFileSync(join(cwd, 'game.zip.png')), readFileSync(join(cwd, 'game.png')));
  });

  await context.test('it plays in a browser', { skip: whyNoBrowser() }, async (inner) => {
    await succeed(engine, ['pack', '--web', '--player', '-o', 'site'], { cwd });
    const browser = await launch();
    inner.after(() => browser.close());
    const tab = await Visit.in(browser);
    await tab.play((await host(inner, join(cwd, 'site'))).address);
    await tab.until("the launcher's first entry", async () => (await tab.colorAt(100, 52))[0] > 100);
  });

  await context.test('it runs in a window', async () => {
    await succeed(engine, ['setup', '--yes']);
    const background = pixelAt(PNG.sync.read(readFileSync(join(cwd, 'game.png'))), 1, 1);
    assert.notDeepEqual(background, [0, 0, 0]);
    await assertShows(desktop, engine, ['run', join(cwd, 'game')], userEnvironment, [1, 1, background]);
  });
}

installTest("installed globally from npm pack's tarball", async (context, desktop) => {
  const prefix = makeFolder();
  const { stdout } = await npm(['pack', '--silent', '--pack-destination', prefix], projectRoot);
  await npm(['install', '--global', '--prefix', prefix, join(prefix, stdout.trim().split('\n').at(-1))]);
  const engine = join(prefix, 'bin', 'engine');
  await checkInstallation(context, desktop, engine, join(prefix, 'lib/node_modules/vblank-engine'));
  await context.test('a standalone game, with no Node on the PATH', (inner) =>
    checkStandalone(inner, desktop, engine, prefix),
  );
});

installTest('installed into a project from a git URL', async (context, desktop) => {
  const project = makeFolder({ 'package.json': '{}' });
  await npm(['install', `git+${pathToFileURL(projectRoot)}`], project);
  const modules = join(project, 'node_modules');
  await checkInstallation(context, desktop, join(modules, '.bin', 'engine'), join(modules, 'vblank-engine'));
});

installTest('installed globally from a git URL', async (context, desktop) => {
  const prefix = makeFolder();
  await npm(['install', '--global', '--prefix', prefix, `git+${pathToFileURL(projectRoot)}`]);
  const folder = join(prefix, 'lib/node_modules/vblank-engine');
  await checkInstallation(context, desktop, join(prefix, 'bin', 'engine'), folder);
  await context.test('its dependencies are whole', () => assertPackagesLoad(folder));
});
