import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parseInputFile } from '../../src/engine/input/input-file';
import { inputLine } from '../../src/engine/input/input-lines';
import { eventually, makeFolder, runEngine, startEngine } from '../support/engine';
import { windowTest } from '../support/window';

// Everything that could differ between two runs ends up in the picture.
const PROLOGUE = `
  local settings = Config.load("settings")
  local old = io.open("score.txt")
  local runs = (settings.runs or 0) .. " " .. (old and old:read("*a") or "none")
  Config.save("settings", { runs = (settings.runs or 0) + 1 })
  io.open("score.txt", "w"):write("played " .. runs):close()
  local typed, x, frames = "", 0, 0
  local function step()
    frames, typed = frames + 1, typed .. Keyboard.text()
    if Controls.isDown("right") then x = x + math.random(3) end
    if frames == 3 then print("ready") end
    if Keyboard.released("b") then print("typed") end
  end
  local function draw()
    screen:clear()
    local text = table.concat({ runs, typed, x, frames, os.clock(), os.time(), math.random(), Mouse.position() }, "\\n")
    screen:drawText(Font.create8x8(), text, 0, 0)
  end`;
const GAMES = {
  callbacks: `${PROLOGUE} Engine.update, Engine.draw = step, draw`,
  'its own loop': `${PROLOGUE} while true do step() draw() screen.flip() screen.waitVblankStart() end`,
};

async function assertReplays(cwd, flags = ['--headless'], env = {}) {
  const args = ['run', '.', '--input', 'play.txt', '--screenshot', 'replayed.png', ...flags];
  const { code, stderr } = await runEngine(args, { cwd, env });
  assert.equal(code, 0, stderr);
  assert.ok(readFileSync(join(cwd, 'replayed.png')).equals(readFileSync(join(cwd, 'played.png'))));
}

const RECORD = ['run', '.', '--record', 'play.txt', '--screenshot', 'played.png'];

for (const [kind, source] of Object.entries(GAMES)) {
  windowTest(`a play of a game with ${kind} replays to the same pixels`, async (desktop) => {
    const cwd = makeFolder({ 'script.lua': source });
    const engine = startEngine(RECORD, { cwd, env: desktop.env });
    await desktop.windowOf(engine);
    await eventually('the game', () => engine.output.stdout.includes('ready'));
    desktop.xdotool('keydown', 'Right', 'mousemove', '640', '400', 'sleep', '0.2', 'keyup', 'Right');
    desktop.xdotool('type', 'A #b');
    await eventually('the typing', () => engine.output.stdout.includes('typed'));
    desktop.xdotool('key', 'F12');
    assert.equal((await engine.finished).code, 0);
    assert.match(readFileSync(join(cwd, 'play.txt'), 'utf8'), /down key:right[^]*type " "/);
    await assertReplays(cwd);
    if (kind === 'callbacks') await assertReplays(cwd, [], desktop.env);
  });
}

test('a replay starts from the saves that the play found, and changes none', async () => {
  const cwd = makeFolder({ 'script.lua': GAMES.callbacks, 'keys.txt': '2 down key:a\n3 down right' });
  for (let play = 0; play < 2; play++) {
    await runEngine([...RECORD, '--headless', '--frames', '9', '--seed', '7', '--input', 'keys.txt'], {
      cwd,
    });
    const score = readFileSync(join(cwd, 'score.txt'), 'utf8');
    await assertReplays(cwd);
    assert.equal(readFileSync(join(cwd, 'score.txt'), 'utf8'), score);
  }
  assert.equal(readFileSync(join(cwd, 'score.txt'), 'utf8'), 'played 1 played 0 none');
});

test('a recording goes on through Engine.run', async () => {
  const cwd = makeFolder({
    'script.lua':
      'function Engine.update() if Controls.pressed("start") then Engine.run("level.lua") end end',
    'level.lua': GAMES.callbacks,
    'keys.txt': '4 down start\n9 down right\n12 up right',
  });
  await runEngine([...RECORD, '--headless', '--frames', '20', '--input', 'keys.txt'], { cwd });
  assert.match(readFileSync(join(cwd, 'play.txt'), 'utf8'), /9 down right\n12 up right\nframes 20\n$/);
  await assertReplays(cwd);
});

test('version 1 of the format plays as it always did', async () => {
  const cwd = makeFolder({
    'script.lua': `local typed = ""
      function Engine.update() typed = typed .. Keyboard.text() end
      function Engine.quit()
        print(typed, os.time() - 1577880000, io.open("ms0:/a/b.txt"):read("*a"), io.open("score.txt") == nil)
        print(math.floor(Engine.time() * 60 + 0.5))
      end`,
    'score.txt': '5',
    'play.txt': `vblank-recording 1\nseed 42\nsave "a/b.txt" aGk=\nchanged "score.txt"
      1 down key:a\n1 type "ä #"\n2 retype "!"\nframes 6`,
  });
  const { stdout } = await runEngine(['run', '.', '--headless', '--input', 'play.txt'], { cwd });
  assert.equal(stdout, 'ä #!\t42\thi\ttrue\n6\n');
});

test('every kind of event is read back as it was written', () => {
  const events = [
    { type: 'key', key: 'a', down: true },
    { type: 'button', button: 'cross', down: false },
    { type: 'text', text: ' "Zoë"\n\u2028 # ' },
    { type: 'text', text: 'a', isRepeat: true },
    { type: 'stick', x: -128, y: 127 },
    { type: 'mouseButton', button: 'right', down: true },
    { type: 'mouseMove', x: 1 / 3, y: -1e-9 },
    { type: 'mouseMove', x: 1, y: 2, dx: 0, dy: -4 },
    { type: 'wheel', dx: 0, dy: -1 },
    { type: 'gamepadAdded', gamepad: 2, name: 'Big Pad #2' },
    { type: 'gamepadButton', gamepad: 2, button: 'lstick', down: true },
    { type: 'gamepadAxis', gamepad: 2, axis: 'leftx', value: -0.123456789 },
    { type: 'gamepadRemoved', gamepad: 2 },
  ];
  const text = ['vblank-recording 1', ...events.map((event) => `1 ${inputLine(event)}`)].join('\r\n');
  assert.deepEqual(
    parseInputFile(Buffer.from(text), 'play.txt').events.map(({ event }) => event),
    events,
  );
});

test('a faulty recording is named, and cannot write outside the save folder', () => {
  const parse = (text) => () => parseInputFile(Buffer.from(text), 'play.txt');
  assert.throws(parse('vblank-recording 99'), /play.txt:1: .*newer engine/);
  assert.throws(parse('vblank-recording 1\nseed -1'), /play.txt:2: the seed/);
  assert.throws(parse('vblank-recording 1\n1 type hello'), /play.txt:2: expected a JSON string/);
  for (const path of ['../a', '/a', 'a/../../b', 'a\\\\b', 'c:a'])
    assert.throws(parse(`vblank-recording 1\nsave "${path}" aGk=`), /not a path inside the save folder/);
});

test('a recording that cannot be written fails before the play', async () => {
  const cwd = makeFolder({ 'script.lua': 'print("played")' });
  writeFileSync(join(cwd, 'file'), '');
  const { code, stdout, stderr } = await runEngine(['run', '.', '--headless', '--record', 'file/a'], { cwd });
  assert.deepEqual([code, stdout], [2, '']);
  assert.match(stderr, /file\/a/);
});
