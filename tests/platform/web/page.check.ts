// The page as a visitor meets it, with real key, mouse and touch events.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { PNG } from 'pngjs';
import { host, packWeb, runWeb, useBrowser, Visit, whyNoBrowser } from '../../support/browser';
import { eventually, makeFolder } from '../../support/engine';
import { makeZip } from '../../support/zip';

const PROBE = readFileSync(join(__dirname, 'fixtures', 'probe.lua'), 'utf8');
const visit = useBrowser();
let packed;

async function playProbe(context, { viewport = {}, isFramed = false, prepare = undefined } = {}) {
  const site = await host(
    context,
    await (packed ??= packWeb(makeFolder({ 'script.lua': PROBE }), '--name', 'probe')),
  );
  const tab = await visit(context, viewport);
  await prepare?.(tab.page, site);
  await tab.play(isFramed ? site.framed : site.address);
  await tab.printed('visits 0');
  await tab.until('the first frame', () => tab.shows('#screen'));
  const heard = (...events) =>
    events.reduce((done, event) => done.then(() => tab.printed(`${event}\t`)), Promise.resolve());
  return { tab, site, heard, page: tab.page };
}

describe('the page', { skip: whyNoBrowser() }, () => {
  test("keys, the mouse and the wheel reach a framed game, and do not scroll its host's page", async (context) => {
    const { tab, page, heard } = await playProbe(context, {
      isFramed: true,
      viewport: { width: 600, height: 400 },
    });
    for (const key of ['ArrowDown', 'Space', 'PageDown', 'ShiftRight', 'Numpad5', 'Quote', 'KeyZ'])
      await page.keyboard.press(key);
    await heard(
      'keyup down',
      'keyup space',
      'keyup rshift',
      'keyup kp5',
      'keyup apostrophe',
      'text z',
      'buttonup cross',
    );
    await page.mouse.click(100, 200, { button: 'right' });
    await heard('mousedown right 100 200', 'mouseup right 100 200');
    await page.mouse.wheel({ deltaY: 100 });
    await tab.printed('wheel\t-1');
    assert.equal(await page.evaluate('scrollY'), 0);
    await page.keyboard.down('KeyA');
    await page.mouse.click(550, 350);
    await heard('keyup a', 'focus false');
  });

  test('a finger is the mouse, and two work the pad on the screen', async (context) => {
    const { tab, page, heard } = await playProbe(context, {
      viewport: { hasTouch: true, isMobile: true, width: 960, height: 544 },
    });
    assert.ok(!(await tab.shows('#pad')));
    await page.touchscreen.tap(500, 100);
    await heard('mousedown left 250 50', 'mouseup left 250 50');
    const middleOf = async (selector, across = 0.5) => {
      const { x, y, width, height } = await (await page.$(selector)).boundingBox();
      return [x + width * across, y + height / 2];
    };
    const thumb = await page.touchscreen.touchStart(...(await middleOf('[data-buttons=left]')));
    const other = await page.touchscreen.touchStart(...(await middleOf('[data-buttons=cross]')));
    await heard('buttondown left', 'buttondown cross');
    await thumb.move(...(await middleOf('[data-buttons="up right"]')));
    await heard('buttonup left', 'buttondown up', 'buttondown right');
    await thumb.end();
    await other.end();
    await heard('buttonup right', 'buttonup cross');
    const finger = await page.touchscreen.touchStart(...(await middleOf('#stick')));
    await finger.move(...(await middleOf('#stick', 1.5)));
    await tab.printed('stick right');
  });

  test('a gamepad, which is a stand-in here, works the pad', async (context) => {
    const { page, heard } = await playProbe(context);
    await page.evaluate(
      `navigator.getGamepads = () => [{ id: 'Pad', axes: [0, -1], buttons: [{ pressed: true }] }]`,
    );
    await heard('gamepadadded 1', 'gamepaddown 1 cross', 'gamepadaxis 1 lefty -1', 'buttondown cross');
    await page.evaluate('navigator.getGamepads = () => [null]');
    await heard('gamepadremoved 1', 'buttonup cross');
  });

  test('whole scales are exact at any density, and at others the stripes stay even', async (context) => {
    const { tab, page, heard } = await playProbe(context);
    const rowAt = async (width, height, deviceScaleFactor) => {
      await page.setViewport({ width, height, deviceScaleFactor });
      const { data, width: across, height: down } = await tab.picture();
      return Array.from({ length: across }, (_, x) => data[((down >> 1) * across + x) * 4 + 1]);
    };
    const stripes = (scale, length) =>
      Array.from({ length }, (_, x) => (Math.floor(x / scale) % 2 ? 0 : 255));
    assert.deepEqual((await rowAt(480, 272, 3)).slice(720), stripes(3, 720));
    assert.deepEqual((await rowAt(640, 400, 1.5)).slice(480), stripes(2, 480));
    const uneven = (await rowAt(1200, 700, 1)).slice(600);
    for (let x = 5; x < 590; x += 5) {
      const period = uneven.slice(x, x + 5);
      assert.ok(
        Math.abs(period.reduce((sum, value) => sum + value) - 637) < 30 && period.includes(255),
        `${period}`,
      );
    }
    await page.mouse.click(600, 350);
    await heard('mousedown left 240 136');
  });

  test('a save survives a reload and a new version, and belongs to its game alone', async (context) => {
    const { tab, page, site } = await playProbe(context);
    await page.keyboard.press('KeyS');
    await tab.saved('visits.config.json');
    // A file that is never closed is stored too.
    await page.keyboard.press('KeyB');
    assert.equal((await tab.saved('big.bin')).length, 200_000);
    const next = makeFolder({ 'script.lua': `${PROBE} print("new " .. visits)` });
    site.folder = await packWeb(next, '--name', 'probe');
    await tab.play(site.address);
    await tab.printed('new 1');
    const visitsAs = async (name, config) => {
      writeFileSync(join(next, 'engine.json'), JSON.stringify(config));
      site.folder = await packWeb(next, '--name', name);
      tab.lines.length = 0;
      await tab.play(site.address);
      return tab.until('the count', () => tab.lines.find((line) => line.startsWith('new')));
    };
    assert.equal(await visitsAs('other', {}), 'new 0');
    // A game that gets an id takes its saves along, and may then change its name.
    assert.equal(await visitsAs('probe', { id: 'probe-game' }), 'new 1');
    assert.equal(await visitsAs('other', { id: 'probe-game' }), 'new 1');
  });

  const TROUBLES = {
    'does not let': (page) =>
      page.evaluateOnNewDocument(`indexedDB.open = () => { throw new DOMException('', 'SecurityError') }`),
    'is full': async (page, { address }) =>
      (await page.createCDPSession()).send('Storage.overrideQuotaForOrigin', {
        origin: address,
        quotaSize: 20_000,
      }),
  };
  for (const [words, prepare] of Object.entries(TROUBLES)) {
    test(`when the browser's storage ${words}, the game plays on and says so once`, async (context) => {
      const { tab, page } = await playProbe(context, { prepare });
      assert.ok(!(await tab.shows('#notice')));
      await page.keyboard.press('KeyB');
      await tab.until('the notice', () => tab.shows('#notice'));
      await page.keyboard.type('ss');
      await tab.printed('saved 2');
      assert.equal(tab.problems.filter((text) => text.includes(words)).length, 1);
    });
  }

  test("the game's clock stands still while its tab is hidden", async (context) => {
    const { tab, page } = await playProbe(context);
    const times = async () => {
      tab.lines.length = 0;
      const real = performance.now() / 1000;
      await page.keyboard.press('KeyT');
      const line = await tab.until('the time', () => tab.lines.find((text) => text.startsWith('time')));
      return { before: real, game: Number(line.split('\t')[1]), after: performance.now() / 1000 };
    };
    const first = await times();
    await Visit.in(page.browserContext());
    await tab.until('the tab to be hidden', () => page.evaluate('document.hidden'));
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await page.bringToFront();
    const second = await times();
    assert.ok(second.game > first.game && second.game - first.game < second.after - first.before - 2);
  });

  test('a game goes fullscreen, and its error is shown as text until it starts again', async (context) => {
    const { tab, page } = await playProbe(context, { isFramed: true });
    await page.keyboard.press('KeyF');
    await tab.until('fullscreen', () => tab.frame.evaluate('document.fullscreenElement !== null'));
    await page.keyboard.press('KeyE');
    await tab.until('the error', () => tab.shows('#error'));
    assert.match(await tab.textOf('#message'), /^script\.lua:\d+: <b>broken<\/b>$/);
    assert.match(await tab.textOf('#source'), /\| elseif e\.key/);
    tab.lines.length = 0;
    await tab.frame.click('#retry');
    await eventually('a new start', () => tab.lines.includes('visits 0'));
    assert.ok(!(await tab.shows('#error')));
  });

  test('--watch reloads code and pictures in place, and starts a loop again with its kept data', async (context) => {
    const tile = (red) =>
      PNG.sync.write(Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.of(red, 0, 0, 255) }));
    const game = (
      word,
    ) => `local tile, loads = Image.load("art/tile.png"), Engine.keep("loads", { count = 0 })
      loads.count = loads.count + 1
      function Engine.init() print("init") end
      function Engine.event(e) if e.type == "reload" then print("${word}") end end
      function Engine.draw() screen:blit(0, 0, tile) end`;
    const loop = (word) => `print("${word}", Engine.keep("loads", {}).count) while true do screen.flip() end`;
    const cwd = makeFolder({
      'script.lua': game('first'),
      'art/tile.png': tile(10),
      'loop.lua': loop('old'),
    });
    const tab = await visit(context);
    await tab.play(await runWeb(context, ['.', '--watch'], { cwd }));
    await tab.printed('init');
    writeFileSync(join(cwd, 'script.lua'), game('second'));
    await tab.printed('second');
    writeFileSync(join(cwd, 'art/tile.png'), tile(200));
    await tab.until('the new picture', async () => (await tab.colorAt(0, 0))[0] === 200);
    assert.equal(tab.lines.filter((line) => line === 'init').length, 1);
    writeFileSync(join(cwd, 'script.lua'), 'function Engine.update() Engine.run("loop.lua") end');
    await tab.printed('old\t3');
    writeFileSync(join(cwd, 'loop.lua'), loop('new'));
    await tab.printed('new\t3');
  });

  test('the player starts its games and dropped ones, and comes back from each', async (context) => {
    const site = await host(context, await packWeb(undefined, '--player'));
    const tab = await visit(context);
    const cwd = makeFolder({
      'old.zip': makeZip([['PSP/GAME/Old/INDEX.LUA', 'print("old") while true do screen.flip() end']]),
      'empty.zip': makeZip([['readme.txt', '']]),
      'new.love': makeZip([['main.lua', 'print(type(love))']]),
    });
    const titled = (title) => tab.until(title, async () => (await tab.page.title()) === title);
    await tab.play(site.address);
    await tab.until('the launcher', async () => (await tab.colorAt(100, 52))[0] > 100);
    await tab.page.keyboard.press('Enter');
    await tab.until('a game', () => tab.shows('#back'));
    await tab.page.click('#back');
    await tab.until('the launcher', async () => !(await tab.shows('#back')));
    await tab.drop(join(cwd, 'old.zip'));
    await tab.printed('old');
    await titled('old');
    await tab.page.keyboard.press('F12');
    await titled('Vblank');
    assert.ok(![...site.sent.keys()].some((path) => /love\.js|rapier|planck|openmpt/.test(path)));
    await tab.drop(join(cwd, 'new.love'));
    await tab.printed('table');
    await tab.drop(join(cwd, 'empty.zip'));
    await tab.until('the error', () => tab.shows('#error'));
    assert.match(await tab.textOf('#message'), /^empty\.zip: no script\.lua/);
  });
});
