import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, makeFolder, runScript, startEngine } from '../support/engine';

const script = (turns, ending) => `
  local function spin() local sum = 0 for i = 1, ${turns} do sum = sum + i % 7 end end
  spin()
  for i = 1, 500 do screen:fillRect(1, 1, 400, 200, Color.new(1, 2, 3)) end
  ${ending}`;

for (const [turns, ...flags] of [[5e6], [1e5, '--no-jit']]) {
  test(`--profile names Lua functions and engine calls, also after an error ${flags}`, async () => {
    const { code, stderr } = await runScript(script(turns, 'error("late")'), {
      flags: ['--profile', ...flags],
    });
    assert.equal(code, 1);
    assert.match(stderr, /% +[\d.]+ {2}spin +script\.lua:2\n/);
    assert.match(stderr, /% +[\d.]+ {2}screen\.fillRect\n/);
  });
}

test('--profile reports on a game that is stopped in an endless loop', async () => {
  const cwd = makeFolder({ 'script.lua': script(5e6, 'print("ready") while true do spin() end') });
  const { child, output, finished } = startEngine(['run', '--headless', '--profile'], { cwd });
  await eventually('the loop', () => output.stdout);
  child.kill('SIGINT');
  assert.match((await finished).stderr, /spin +script\.lua:2\n/);
});
