import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, runEngine } from '../../../support/engine';
import { windowTest } from '../../../support/window';

const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
];
const flags = ['--scale', '1'];
const printed = (game, text) => eventually(text, () => game.output.stdout.includes(text));

windowTest('F5 shows new code with old state, through faults, and Shift+F5 starts again', async (desktop) => {
  const script = (color, fault = '') => `local x
    function Engine.init() x = 100 end
    function Engine.update() if Controls.pressed("cross") then x = x + 100 end ${fault} end
    function Engine.draw() screen:fillRect(x, 200, 10, 10, Color.new(${color})) end
    function Engine.quit() print("quit at " .. x) end`;
  const game = await desktop.play(script(RED), { flags });
  const edit = (source) => {
    writeFileSync(join(game.folder, 'script.lua'), source);
    desktop.xdotool('key', 'F5');
  };
  await game.window.shows([105, 205, RED]);
  desktop.xdotool('key', 'z');
  await game.window.shows([205, 205, RED]);
  edit(script(GREEN));
  await game.window.shows([205, 205, GREEN], [105, 205, BLACK]);
  edit(script(BLUE, 'end'));
  await game.window.shows([205, 205, GREEN], [5, 5, [168, 40, 56]]);
  edit(script(BLUE, 'error("in update")'));
  await game.window.shows([205, 205, [28, 24, 48]]);
  edit(script(BLUE));
  await game.window.shows([205, 205, BLUE], [5, 5, BLACK]);
  desktop.xdotool('key', 'shift+F5');
  await game.window.shows([105, 205, BLUE]);
  desktop.xdotool('key', 'F12');
  const { code, stdout } = await game.finished;
  assert.deepEqual([code, stdout], [0, 'quit at 100\n']);
});

windowTest('F5 frees a callback that never returns, and keeps what was kept', async (desktop) => {
  const source = `local kept = Engine.keep("runs", { 0 })
    function Engine.update() kept[1] = kept[1] + 1 print("run " .. kept[1]) while true do end end`;
  const game = await desktop.play(source, { flags });
  await printed(game, 'run 1');
  desktop.xdotool('key', 'F5');
  await printed(game, 'run 2');
  game.window.close();
  assert.equal((await game.finished).code, 0);
});

for (const renderer of ['gl', 'software']) {
  windowTest(`${renderer}: bars, title, clipboard, typing and the mouse in a letterbox`, async (desktop) => {
    const source = `Engine.resize(100, 100) Engine.setTitle("Né") Engine.setLetterbox(Color.new(0, 0, 255))
      Engine.setClipboard("copied")
      function Engine.draw() screen:clear(Color.new(255, 0, 0)) end
      function Engine.event(e)
        if e.type == "mousedown" then print(e.button, e.x, e.y, Engine.scale(), Engine.clipboard(), Engine.offset()) end
        if e.type == "text" then print("typed " .. e.text) Mouse.setRelative(true) print("relative") end
        if e.type == "mousemove" then moved = (moved or 0) + e.dx print("at " .. e.x .. " moved " .. moved) end
        if e.type == "wheel" then print("wheel " .. e.dy) moved = 0 end
      end`;
    const game = await desktop.play(source, { flags: [...flags, '--renderer', renderer] });
    await eventually('the new size', () => game.window.geometry().width === 100);
    game.window.resize(400, 200);
    await game.window.shows(
      [0, 100, BLUE],
      [99, 100, BLUE],
      [100, 100, RED],
      [299, 100, RED],
      [399, 199, BLUE],
    );
    assert.equal(desktop.xdotool('getwindowname', game.window.id), 'Né');
    desktop.xdotool(
      'mousemove',
      '--window',
      game.window.id,
      120,
      60,
      'click',
      1,
      'click',
      4,
      'key',
      'shift+a',
    );
    await printed(game, 'left\t10\t30\t2\tcopied\t100\t0\nwheel 1\ntyped A\nrelative');
    for (let step = 1; step <= 6; step++) {
      desktop.xdotool('mousemove_relative', 100, 0);
      await printed(game, `at 10 moved ${step * 50}\n`);
    }
  });
}

windowTest('the screen grows with the window, and a recording replays that', async (desktop) => {
  const source = `function Engine.draw() screen:clear(Color.new(255, 0, 0)) end
    function Engine.event(e) if e.type == "resize" or e.type == "focus" then print(e.width, e.height, e.focused) end end`;
  const files = { 'engine.json': '{ "resize": "expand", "width": 100, "height": 100 }' };
  const game = await desktop.play(source, { flags: [...flags, '--record', 'play.txt'], files });
  game.window.resize(400, 200);
  await game.window.shows([0, 100, RED], [399, 199, RED]);
  desktop.xdotool('windowminimize', game.window.id);
  await printed(game, 'false');
  game.child.kill('SIGINT');
  const { stdout } = await game.finished;
  assert.equal(stdout, '200\t100\tnil\nnil\tnil\tfalse\n');
  const replay = await runEngine(['run', '--headless', '--input', 'play.txt'], { cwd: game.folder });
  assert.equal(replay.stdout, stdout);
});
