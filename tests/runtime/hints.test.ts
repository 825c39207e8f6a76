import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nearest } from '../../src/base/spelling';
import { runScript } from '../support/engine';

/** One mistake on each line, and what is said of it. */
const MISTAKES = [
  ['function Engine.Draw() end', /never calls Engine.Draw: did you mean Engine.draw/],
  ['function Engine.load() end', /did you mean Engine.init/],
  ['function Engine.keypressed() end', /did you mean Engine.event/],
  ['function _draw() end', /never calls _draw: did you mean Engine.draw/],
  ['function Engine:update(dt) end', /with a dot/],
  ['for _ = 1, 3 do Color.new(1, 0.5, 0.2) end', /from 0 to 255/],
  ['voice = Mml.new("A c"):play() voice:volume(0.5)', /setVolume takes a ratio/],
  ['Music.volume(0.5)', /Music.setVolume/],
  ['voice:frequency(2)', /setPitch/],
  ['voice:setVolume(128)', /1 is unchanged/],
  ['Mml.new("A c"):play(0.5)', /options in a table/],
  ['Mml.new("A c"):play { volum = 0.5 }', /'volum' is ignored: did you mean 'volume'/],
  ['Image.createEmpty(16, 16):draw(screen, 10, 10)', /draws the screen on the image/],
  ['Keyboard.isDown("a", "left")', /the others are ignored/],
  ['screen:translate(5, 0) screen:fillRect(0, 0, 1, 1)', /use fillRectangle/],
  ['screen:print(0, 0, "a")', /use drawText/],
] as const;
const source = MISTAKES.map(([line]) => line).join('\n');
const flags = ['--frames', '2'];

test('each mistake gets one warning, with its line', async () => {
  const { code, stderr } = await runScript(source, { flags });
  const lines = stderr.trimEnd().split('\n');
  assert.deepEqual([code, lines.length], [0, MISTAKES.length], stderr);
  for (const [at, [, hint]] of MISTAKES.entries())
    assert.match(lines.find((line) => line.startsWith(`engine: script.lua:${at + 1}: `)) ?? stderr, hint);
});

test("a PSP's game gets none, and neither does what is done on purpose", async () => {
  assert.equal((await runScript(source, { flags, files: { 'EBOOT.PBP': '' } })).stderr, '');
  const onPurpose = `local key = Color.new(1, 1, 1)
    for step = 0, 9 do Color.new(step * 0.5, step * 0.5, step * 0.5, step / 4) end
    local voice = Mml.new("A c"):play(true) voice:volume(1) voice:frequency(200000)
    Image.createEmpty(480, 272):draw(screen, 0, 0) Image.createEmpty(120, 68):draw(screen, 0, 0, 0, 0.25)
    Engine = {} function Engine.Draw() end function draw() end draw()
    screen.waitVblankStart()`;
  assert.equal((await runScript(onPurpose)).stderr, '');
});

test('a game with only a misnamed callback is told why it ends', async () => {
  const { stderr } = await runScript('Engine = {}\nfunction Engine.draw() end\nfunction update() end');
  assert.match(
    stderr,
    /^engine: script.lua:2: .* leave out Engine = \{\}\nengine: script.lua:3: .*Engine.update\?\n$/,
  );
});

const FAILURES = [
  ['screen:fillcircle(1, 1, 1)', "Did you mean 'fillCircle'?"],
  ['screen:getWidth()', "Did you mean 'width'?"],
  ['Controls.isdown("up")', "Did you mean 'isDown'?"],
  ['Colour.new(1, 2, 3)', "Did you mean 'Color'?"],
  ['player.helth = player.helth - 1', "Did you mean 'health'?"],
  ['local own = Image.createEmpty(1, 1) own:heigth()', "Did you mean 'height'?"],
  ['screen:fillCircle(1, 1, player.raduis)', "Did you mean 'radius' for 'raduis'?"],
  ['return player.shield + 1', "(field 'shield')"],
  ['Keyboard.isDown("return")', "did you mean 'enter'?)"],
  ['screen:setFilter("bilinaer")', "did you mean 'bilinear'?)"],
  ['Controls:isDown("up")', "use a dot before 'isDown', not a colon)"],
  ['Color:new(1, 2, 3)', "use a dot before 'new', not a colon)"],
];

for (const tier of [[], ['--no-jit']]) {
  test(`an error suggests the name that was meant ${tier.join()}`, async () => {
    // A callback game that is watched reports each error, and goes on after a reload.
    const source = `local player = { health = 3, radius = 2, shields = 0, shield = nil }
      local cases = {\n${FAILURES.map(([code]) => `function() ${code} end,`).join('\n')}\n}
      local done = Engine.keep("done", { 0 })
      function Engine.update() done[1] = done[1] + 1; (cases[done[1]] or Engine.exit)() end`;
    const files = { 'input.txt': FAILURES.map((_, at) => `${3 * at + 3} down key:f5`).join('\n') };
    const { stderr } = await runScript(source, {
      files,
      flags: ['--watch', '--input', 'input.txt', ...tier],
    });
    const messages = [...stderr.matchAll(/^script\.lua:\d+: .*(\nDid.*)?/gm)].map(([message]) => message);
    assert.deepEqual(
      messages.map((message, at) => message.slice(-FAILURES[at][1].length)),
      FAILURES.map(([, ending]) => ending),
    );
  });
}

test('only a close name is suggested', () => {
  const names = ['x', 'left', 'fillRectangle'];
  const typed = ['X', 'y', 'lfet', 'lift_', 'shift', 'fill_rectangel', 'fillTriangle'];
  assert.deepEqual(
    typed.map((word) => nearest(word, names)),
    ['x', undefined, 'left', 'left', undefined, 'fillRectangle', undefined],
  );
});
