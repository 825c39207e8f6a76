import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { withEditor } from '../support/debug';
import { eventually, makeFolder, runEngine } from '../support/engine';
import { makeZip } from '../support/zip';

const valuesOf = (parts) =>
  Object.fromEntries(Object.entries(parts).map(([name, { value }]) => [name, value]));

const STEPS = {
  'script.lua': `local shapes = require "shapes"
local total = 0
local function add(n)
  total = total + shapes.area(n)
  return total
end
for i = 1, 3 do
  add(i)
end
local walk = coroutine.wrap(function(step)
  coroutine.yield(step)
  step = step + 1
end)
walk(1)
walk()
print("total é", total)`,
  'shapes.lua': `local shapes = {}
function shapes.area(side)

  local area = side * side
  return area
end
return shapes`,
};

test('steps go in, over and out, through modules and coroutines', () =>
  withEditor(STEPS, async (editor) => {
    await editor.prepare({ stopOnEntry: true });
    assert.equal(await editor.until('configurationDone'), 'entry script.lua:1');
    const lines = [];
    for (const step of 'next next next next stepIn stepIn next stepOut next next next'.split(' '))
      lines.push((await editor.until(step)).replace(/step (script.lua:)?/, ''));
    assert.equal(lines.join(' '), '2 6 7 8 4 shapes.lua:4 shapes.lua:5 4 5 7 8');
    await editor.breakAt('script.lua', 11);
    assert.equal(await editor.until('continue'), 'breakpoint script.lua:11');
    assert.deepEqual(await editor.stack(), [
      'function at line 10 script.lua:11',
      'coroutine.wrap',
      'main chunk script.lua:14',
    ]);
    assert.equal(await editor.until('next'), 'step script.lua:12');
    assert.equal(await editor.until('stepOut'), 'step script.lua:16');
    assert.equal(await editor.runOut(), 0);
    assert.equal(editor.printed, 'total é\t14\n');
  }));

test('breakpoints move to code, have conditions, counts and messages, and variables can be set in any frame', () =>
  withEditor(STEPS, async (editor) => {
    await editor.prepare();
    await editor.breakAt('shapes.lua', { line: 3, condition: 'side == 2' }, 90);
    await editor.breakAt('script.lua', { line: 5, logMessage: 'n is {n}, {#{1, 2}}', hitCondition: '>1' });
    const moves = [];
    editor.on('breakpoint', ({ body }) => moves.push([body.breakpoint.verified, body.breakpoint.line]));
    assert.equal(await editor.until('configurationDone'), 'breakpoint shapes.lua:4');
    assert.deepEqual(moves, [
      [true, 4],
      [false, undefined],
    ]);
    assert.deepEqual(await editor.stack(), [
      'area shapes.lua:4',
      'add script.lua:4',
      'main chunk script.lua:8',
    ]);
    assert.deepEqual(
      [await editor.value('side'), await editor.value('n + total', 1), await editor.value('i', 2)],
      ['2', '3', '2'],
    );
    assert.equal((await editor.parts(await editor.scope('Upvalues', 1))).total.value, '1');
    await editor.setVariableRequest({
      variablesReference: await editor.scope('Locals'),
      name: 'side',
      value: 'side * 5',
    });
    await assert.rejects(editor.value('side.x.y'), /attempt to index a number value/);
    await assert.rejects(editor.value('screen.waitVblankStart()'), /nothing can wait/);
    await editor.breakAt('shapes.lua', { line: 5, condition: 'nothing.here' });
    assert.equal(await editor.until('continue'), 'breakpoint shapes.lua:5');
    await editor.breakAt('shapes.lua');
    assert.equal(await editor.until('stepOut'), 'step script.lua:4');
    assert.equal(await editor.until('next'), 'step script.lua:5');
    await editor.value('total = total + 1000', 1);
    await editor.runOut();
    assert.match(
      editor.printed,
      /^The breakpoint on line 5 failed: .*\nn is 2, 2\nn is 3, 2\ntotal é\t1110\n$/,
    );
  }));

test('tables are paged, cycles end, and engine objects say what they are', () => {
  const script = `local list = {}
    for i = 1, 50000 do list[i] = i * 2 end
    local node = setmetatable({ name = "a\\n", [true] = print, list = list }, {})
    node.self = node
    local image, named = Image.createEmpty(3, 2), setmetatable({}, { __tostring = function() return "hero" end })
    score = 7
    print(node.name)`;
  return withEditor({ 'script.lua': script }, async (editor) => {
    await editor.prepare();
    await editor.breakAt('script.lua', 7);
    await editor.until('configurationDone');
    const { list, node, image, named } = await editor.parts(await editor.scope('Locals'));
    assert.deepEqual(
      [list.value, list.indexedVariables, named.value],
      ['{2, 4, 6, 8, 10, 12, …}', 50000, 'hero'],
    );
    const page = await editor.parts(list.variablesReference, { filter: 'indexed', start: 49998, count: 10 });
    assert.deepEqual(valuesOf(page), { '[49999]': '99998', '[50000]': '100000' });
    const fields = await editor.parts(node.variablesReference);
    assert.equal(fields.self.variablesReference, node.variablesReference);
    assert.deepEqual(
      [fields.name.value, fields['[true]'].value, fields['(metatable)'].value],
      ['"a\\n"', 'function print', '{}'],
    );
    assert.match(image.value, /^Image \{width = 3, height = 2/);
    assert.equal((await editor.parts(await editor.scope('Globals'))).score.value, '7');
    await editor.setVariableRequest({
      variablesReference: node.variablesReference,
      name: 'name',
      value: '"b"',
    });
    await editor.runOut();
    assert.equal(editor.printed, 'b\n');
  });
});

test('an error stops with its stack intact, also in a coroutine, unless it is caught', () => {
  const script = `local function fail(what) local kept = what .. "!"
      error(kept) end
    pcall(fail, "caught")
    coroutine.resume(coroutine.create(fail), "resumed")
    coroutine.wrap(fail)("lost")`;
  return withEditor({ 'script.lua': script }, async (editor) => {
    await editor.prepare();
    assert.equal(await editor.until('configurationDone'), 'exception script.lua:2');
    assert.equal(await editor.value('kept'), '"lost!"');
    assert.equal(
      (await editor.exceptionInfoRequest({ threadId: 1 })).body.description,
      'script.lua:2: lost!',
    );
    assert.equal(await editor.runOut(), 1);
    assert.match(editor.printed, /script.lua:2: lost!/);
  });
});

test('an endless loop can be paused or given a breakpoint, and closing the editor keeps the saves', () => {
  const script = `local file, count = io.open("save.txt", "w"), 0
    file:write("kept")
    print("looping")
    while true do
      count = count + 1
    end`;
  return withEditor({ 'script.lua': script }, async (editor) => {
    await editor.prepare();
    await editor.configurationDoneRequest();
    await eventually('the loop', () => editor.printed);
    assert.match(await editor.until('pause'), /^pause script.lua:[3-5]$/);
    await editor.continueRequest({ threadId: 1 });
    assert.equal(await editor.until(() => editor.breakAt('script.lua', 5)), 'breakpoint script.lua:5');
    assert.equal(await editor.leave(), 0);
    assert.equal(readFileSync(join(editor.folder, 'save.txt'), 'utf8'), 'kept');
  });
});

test("a replay of an archive stops on its frame, and the game's quit runs when the editor disconnects", () => {
  const script = `function Engine.update()
      if Keyboard.isDown("x") then
        seen = true
      end
    end
    function Engine.quit() print("quit") end`;
  const files = { 'game.zip': makeZip([['script.lua', script]]), 'play.txt': '30 down key:x' };
  return withEditor(files, async (editor) => {
    await editor.prepare({ program: 'game.zip', flags: '--headless --input play.txt' });
    await editor.breakAt('unpacked/script.lua', 3);
    assert.equal(await editor.until('configurationDone'), 'breakpoint script.lua:3');
    assert.equal(
      await editor.value('math.floor(Engine.time() * 60 + 0.5), os.clock() == os.clock()'),
      '30, true',
    );
    const [{ source }] = (await editor.stackTraceRequest({ threadId: 1 })).body.stackFrames;
    assert.equal(
      (await editor.sourceRequest({ sourceReference: source.sourceReference })).body.content,
      script,
    );
    await editor.disconnectRequest();
    assert.equal(editor.printed, 'quit\n');
  });
});

test('a LÖVE game stops in its callbacks, shows its objects, and stops at an error before its handler', () => {
  const main = `local quad, turns = love.graphics.newQuad(1, 2, 3, 4, 8, 8), 0
    function love.update(dt)
      turns = turns + 1
    end
    function love.draw()
      if turns == 5 then error("lost " .. quad:type()) end
    end`;
  return withEditor({ 'main.lua': main }, async (editor) => {
    await editor.prepare();
    await editor.breakAt('main.lua', { line: 3, condition: 'turns == 2' });
    assert.equal(await editor.until('configurationDone'), 'breakpoint main.lua:3');
    assert.match(await editor.value('quad'), /getViewport/);
    assert.equal(await editor.until('stepOut'), 'step main.lua:6');
    assert.equal(await editor.until('continue'), 'exception main.lua:6');
    assert.equal(await editor.value('turns'), '5');
    assert.equal(await editor.runOut(), 1);
  });
});

test('a launch that cannot work says why', () =>
  withEditor({ 'script.lua': '' }, async (editor) => {
    await assert.rejects(editor.prepare({ program: 'missing.lua' }), /missing.lua/);
    await assert.rejects(
      editor.launchRequest({ program: '.', flags: ['--sede'] }),
      /unknown option '--sede'/,
    );
    await assert.rejects(editor.launchRequest({}), /"program" must name/);
  }));

test("engine types writes VS Code's extension, and leaves the user's launch.json alone", async () => {
  const cwd = makeFolder();
  await runEngine(['types'], { cwd });
  const read = (path) => JSON.parse(readFileSync(join(cwd, '.vscode', path), 'utf8'));
  const [{ type, program, args }] = read('extensions/vblank-debug/package.json').contributes.debuggers;
  assert.deepEqual(
    [read('launch.json').configurations[0].type, existsSync(program), args],
    [type, true, ['debug']],
  );
  writeFileSync(join(cwd, '.vscode', 'launch.json'), '"mine"');
  await runEngine(['types'], { cwd });
  assert.equal(read('launch.json'), 'mine');
});
