import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, runScript } from '../../../support/engine';
import { windowTest } from '../../../support/window';

const TELLS = `
  local timer, dot = Timer.new(), Image.createEmpty(1, 1)
  dot:clear(Color.new(255, 0, 0))
  screen:blit(0, 0, dot, 0)
  screen.waitVblankStart()
  print(timer:time() > 0, screen:pixel(0, 0):colors().r)`;

test('the player is told by engine.json, or else by the EBOOT.PBP that the game ships', async () => {
  const euphoria = { 'eboot.pbp': '\0PBP LuaPlayer Euphoria' };
  const cases = [
    [{ 'lpp.ini': '[GENERAL]\nMAIN_SCRIPT=other.lua' }, 'false\t255\n'],
    [euphoria, 'true\t0\n'],
    [{ 'EBOOT.PBP': '\0PBP Lua PlayerHM V7' }, 'true\t255\n'],
    [{ ...euphoria, 'engine.json': '{ "player": "0.20" }' }, 'true\t255\n'],
    [{ 'EBOOT.PBP': '\0PBP LUAPLAYER' }, 'true\t255\n'],
    [{ 'lpp.ini': '[GENERAL]\nMAIN_SCRIPT=script.lua' }, 'true\t0\n'],
    [{ 'engine.json': '{ "player": "euphoria" }' }, 'true\t0\n'],
  ];
  for (const [files, wanted] of cases) assert.equal((await runScript(TELLS, { files })).stdout, wanted);
});

test('a loop that only peeks at the pad counts frames, and each peek of a frame sees a tap', async () => {
  const source = `
    while not Controls.readPeek():cross() do end
    print(Controls.readPeek():cross())
    pcall(System.Quit) pcall(System.quit) print("still here")`;
  const files = { 'pad.txt': '3 down cross\n3 up cross' };
  const { code, stdout } = await runScript(source, { files, flags: ['--input', 'pad.txt'] });
  assert.deepEqual([code, stdout], [0, 'true\n']);
});

test('a press that went unread for half a second is forgotten', async () => {
  const source = 'screen.waitVblankStart(60) local pad = Controls.read() print(pad:start(), pad:cross())';
  const files = { 'pad.txt': '3 down start\n9 up start\n40 down cross\n45 up cross' };
  assert.equal((await runScript(source, { files, flags: ['--input', 'pad.txt'] })).stdout, 'false\ttrue\n');
});

test("a game may use the forks' names for itself", async () => {
  const source = `
    Zip, UMD = 1, {}
    function Image.resize() return "mine" end
    function System.message(text) print(text, Zip, Image.createEmpty(1, 1):resize()) end
    System.message("hi")`;
  assert.equal((await runScript(source)).stdout, 'hi\t1\tmine\n');
});

windowTest('a dialog takes what is typed in the window', async (desktop) => {
  const source =
    'print((System.osk("Name?", "old", 0, function() if not open then open = true print("open") end end)))';
  const { output, finished } = await desktop.play(source);
  await eventually('the dialog', () => output.stdout === 'open\n');
  desktop.xdotool('type', 'Zax sw!?');
  desktop.xdotool('key', 'BackSpace', 'Return');
  assert.equal((await finished).stdout, 'open\nZax sw!\n');
});

test('System.quit ends the game, even inside pcall', async () => {
  const { code, stdout } = await runScript('pcall(System.quit) print("still here")');
  assert.deepEqual([code, stdout], [0, '']);
});
