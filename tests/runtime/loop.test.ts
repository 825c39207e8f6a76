import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript } from '../support/engine';
import { pixelAt, readPng } from '../support/golden';

const frames = (count, ...others) => ({ flags: ['--frames', `${count}`, ...others] });

test('callbacks come in order, at the logic rate, with the share of an update still owed', async () => {
  const source = `Engine.setLogicRate(45)
    local log = {}
    function Engine.init() log[1] = "init " .. Engine.logicRate() end
    function Engine.update(dt) log[#log + 1] = "update " .. 1 / dt end
    function Engine.draw(alpha) log[#log + 1] = alpha end
    function Engine.quit() print(table.concat(log, ", ")) end`;
  const { code, stdout } = await runScript(source, frames(4));
  assert.deepEqual([code, stdout], [0, 'init 45, 0.75, update 45, 0.5, update 45, 0.25, update 45, 0\n']);
});

test('a stall is made up for only in part', async () => {
  const source = `local updates, maxInOneFrame = 0, 0
    function Engine.update() updates = updates + 1 end
    function Engine.draw()
      maxInOneFrame, updates = math.max(maxInOneFrame, updates), 0
      if Engine.time() < 0.01 then System.sleep(3000) end
    end
    function Engine.quit() print(maxInOneFrame) end`;
  assert.equal((await runScript(source, frames(200))).stdout, '15\n');
});

test('Engine.exit calls quit once and sets the code, and an error in a callback is reported', async () => {
  const exiting = await runScript(
    'function Engine.update() pcall(Engine.exit, 3) end function Engine.quit() print("bye") os.exit(4) end',
  );
  assert.deepEqual([exiting.code, exiting.stdout], [4, 'bye\n']);
  const failing = await runScript('function Engine.draw()\nlocal x = nil + 1 end');
  assert.equal(failing.code, 1);
  assert.match(failing.stderr, /^script\.lua:2: attempt to perform arithmetic/);
});

test("an old game's own update, draw and Engine do no harm", async () => {
  const { code, stdout } = await runScript(
    'function update() print(1) end draw = update Engine = { update = update }',
  );
  assert.deepEqual([code, stdout], [0, '']);
});

test('engine.json sets the size, the rate and the keys, and Engine.resize the size again', async () => {
  const files = {
    'engine.json': '{ "width": 64, "height": 48, "logicRate": 30, "keys": { "cross": ["space"] } }',
    'keys.txt': '0 down key:z\n4 down key:space',
  };
  const source = `print(screen:width(), screen:height(), Engine.logicRate())
    function Engine.update()
      if Controls.pressed("cross") then print(math.floor(Engine.time() * 60)) Engine.resize(20, 10) end
    end
    function Engine.draw() screen:fillRect(19, 9, 1, 1, Color.new(255, 0, 0)) end`;
  const { stdout, folder } = await runScript(source, {
    files,
    ...frames(9, '--input', 'keys.txt', '--screenshot', 'shot.png'),
  });
  const png = readPng(join(folder, 'shot.png'));
  assert.deepEqual(
    [stdout, png.width, png.height, pixelAt(png, 19, 9)],
    ['64\t48\t30\n5\n', 20, 10, [255, 0, 0]],
  );
});

test('Engine.run switches scripts and comes back, with the kept data and the input going on', async () => {
  const source = `local visit = Engine.keep("visit", { count = 0 })
    visit.count = visit.count + 1
    print("menu", visit.count, leftOver)
    function Engine.update() if Controls.pressed("start") then Engine.run("Level", true) end end`;
  const files = {
    'level/script.lua': `leftOver = true
      print("level", Engine.keep("visit").count, io.open("here.txt"):read())
      repeat until Controls.read():cross()`,
    'level/here.txt': 'here',
    'keys.txt': '5 down start\n6 up start\n20 down cross',
  };
  const { code, stdout } = await runScript(source, { files, ...frames(40, '--input', 'keys.txt') });
  assert.deepEqual([code, stdout], [0, 'menu\t1\tnil\nlevel\t1\there\nmenu\t2\tnil\n']);
  assert.match(
    (await runScript('Engine.run("absent.lua")')).stderr,
    /Engine\.run: absent\.lua: No such file/,
  );
});

test('shake, notifications and debug text are shown, but stay out of the buffers', async () => {
  const shot = async (effect) => {
    const source = `function Engine.init() ${effect} end
      function Engine.draw() screen:clear(Color.new(0, 255, 0)) end
      function Engine.quit() print(screen:pixel(5, 5) == Color.new(0, 255, 0)) end`;
    const { stdout, folder } = await runScript(source, frames(10, '--screenshot', 'shot.png'));
    const png = readPng(join(folder, 'shot.png'));
    assert.equal(stdout, 'true\n');
    return [
      [5, 5],
      [474, 5],
      [240, 0],
      [240, 271],
    ]
      .map(([x, y]) => Number(pixelAt(png, x, y)[1] !== 255))
      .join('');
  };
  const effects = [
    'Engine.debugText("fps")',
    'Engine.notify("won")',
    'Engine.notify("gone", 0.1)',
    'Engine.shake(4, 10)',
  ];
  assert.deepEqual(await Promise.all(effects.map(shot)), ['1000', '0100', '0000', '0010']);
});

test('the language comes from the locale', async () => {
  const language = async (LANG) =>
    (await runScript('print(Engine.language())', { env: { LC_ALL: '', LC_MESSAGES: '', LANG } })).stdout;
  assert.deepEqual([await language('pt_BR.UTF-8'), await language('C')], ['pt\tBR\n', 'en\tnil\n']);
});
