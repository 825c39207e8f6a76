// The same games and files in a browser and on the desktop.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { runWeb, useBrowser, whyNoBrowser } from '../../support/browser';
import { makeFolder, projectRoot, runEngine } from '../../support/engine';
import { readPng } from '../../support/golden';
import { neighbours, specimens } from '../../trust/specimens';

const visit = useBrowser();
const inRoot = (...path) => join(projectRoot, ...path);

/** The share of the pixels that differ by more than `slack` in any of red, green and blue. */
function differing(got, wanted, slack = 0) {
  assert.deepEqual([got.width, got.height], [wanted.width, wanted.height]);
  let count = 0;
  for (let at = 0; at < got.data.length; at += 4)
    count += Number([0, 1, 2].some((part) => Math.abs(got.data[at + part] - wanted.data[at + part]) > slack));
  return (count * 4) / got.data.length;
}

/** Runs a game to its end in both places. */
async function playBoth(context, args, { cwd = makeFolder(), webFlags = ['--headless'] } = {}) {
  const saves = makeFolder();
  const flags = ['--headless', '--save-dir', saves, '--screenshot', join(saves, 'end.png')];
  const address = await runWeb(context, [...args, ...webFlags], { cwd });
  const tab = await visit(context);
  await tab.open(address);
  const desktop = await runEngine(['run', ...args, ...flags], { cwd, seconds: 200 });
  assert.equal(desktop.code, 0, desktop.stderr);
  const wanted = readPng(join(saves, 'end.png'));
  await tab.page.setViewport({ width: wanted.width, height: wanted.height });
  await tab.frame.click('#play');
  await tab.ended(200);
  return { tab, saves, wanted, stdout: desktop.stdout };
}

describe('in a browser', { skip: whyNoBrowser() }, () => {
  for (const name of readdirSync(inRoot('data', 'games'))) {
    test(`${name} ends its recording on the same saves and the same picture`, async (context) => {
      const recording = inRoot('tests', 'games', `${name}.txt`);
      const lastFrame = existsSync(recording) && readFileSync(recording, 'utf8').match(/^\d+/gm).at(-1);
      const flags = lastFrame ? ['--input', recording, '--frames', lastFrame] : ['--frames', '600'];
      const { tab, saves, wanted } = await playBoth(context, [inRoot('data', 'games', name), ...flags]);
      assert.equal(differing(await tab.picture(), wanted), 0);
      for (const file of readdirSync(saves).filter((file) => file.endsWith('.json')))
        assert.equal(`${await tab.saved(file)}`, readFileSync(join(saves, file), 'utf8'));
    });
  }

  test('every kind of file gives the same pixels, measures and samples', async (context) => {
    const fonts = inRoot('tests', 'engine', 'fonts', 'fixtures');
    const all = [
      ...specimens,
      ...readdirSync(fonts).map((name) => ({
        use: 'font',
        name,
        entry: name,
        content: readFileSync(join(fonts, name)),
      })),
    ];
    const cwd = makeFolder({
      ...neighbours,
      ...Object.fromEntries(all.map(({ name, content }) => [name.replace('ms0:/', ''), content])),
      'specimens.json': JSON.stringify(all.map(({ use, entry }) => ({ use, entry }))),
      'script.lua': readFileSync(join(__dirname, 'fixtures', 'formats.lua')),
    });
    const { tab, stdout } = await playBoth(context, ['.'], { cwd });
    const lines = stdout.trimEnd().split('\n');
    assert.ok(lines.filter((line) => line.includes('\ttrue\t')).length > 50);
    assert.deepEqual(tab.lines, lines);
  });

  for (const name of ['crt', 'model', 'drawing']) {
    test(`WebGL draws the example ${name} as the rasteriser does`, async (context) => {
      const cwd = makeFolder({ 'play.txt': 'vblank-recording 1\nseed 1\nframes 8\n' });
      const args = [inRoot('data', 'examples', name), '--input', 'play.txt'];
      const { tab, wanted } = await playBoth(context, args, { cwd, webFlags: ['--renderer', 'gl'] });
      const got = await tab.picture();
      assert.ok(differing(got, wanted) > 0, 'GL did not draw it');
      assert.ok(differing(got, wanted, 8) < 0.02, `${differing(got, wanted, 8)} of the pixels differ`);
      assert.deepEqual(
        tab.problems.filter((text) => !/GPU stall|software WebGL/.test(text)),
        [],
      );
    });
  }
});
