import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { host, packWeb, runWeb, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder, projectRoot } from '../../support/engine';

const visit = useBrowser();
const options = { skip: whyNoBrowser() };

test('the probes of the core modules print what they print in LÖVE', options, async (context) => {
  const names = ['math', 'data', 'filesystem', 'luajit', 'audio', 'thread', 'devices'];
  const cwd = join(projectRoot, 'tests', 'api', 'love', 'judged');
  const sections = readFileSync(join(cwd, 'expected.txt'), 'utf8').split(/^(?=# )/m);
  const expected = names.map((name) => sections.find((section) => section.startsWith(`# ${name}\n`)));
  const tab = await visit(context);
  await tab.play(await runWeb(context, ['.', '--headless', '--', ...names], { cwd }));
  await tab.ended(200);
  assert.deepEqual(tab.lines, expected.join('').trimEnd().split('\n'));
});

test('a packed LÖVE game gets keys and fingers, and sets the pointer', options, async (context) => {
  const main = `
    function love.load()
      love.mouse.setCursor(love.mouse.newCursor(love.image.newImageData(4, 4), 1, 2))
      love.window.setIcon(love.image.newImageData(4, 4))
      print("ready")
    end
    function love.keypressed(key) print(key) end
    function love.touchpressed(_, x, y) print("down " .. x .. " " .. y) end
    function love.touchreleased() print("up " .. #love.touch.getTouches()) end`;
  const conf = 'function love.conf(t)\nt.window.width = 240\nt.window.height = 136\nend';
  const site = await host(context, await packWeb(makeFolder({ 'main.lua': main, 'conf.lua': conf })));
  const tab = await visit(context, { hasTouch: true });
  await tab.play(site.address);
  await tab.printed('ready');
  await tab.page.keyboard.press('Enter');
  await tab.printed('return');
  await tab.page.touchscreen.tap(200, 100);
  await tab.printed('down 100 50');
  await tab.printed('up 0');
  assert.match(
    await tab.frame.$eval('#stage', (stage) => stage.style.cursor),
    /^url\("data:image.* 1 2, auto$/,
  );
});
