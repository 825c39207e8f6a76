import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { decodeImage } from '../../src/engine/images/formats';
import { enginePath, makeFolder, runEngine, startEngine } from '../support/engine';
import { seededRandom } from './mutate';
import { isSoak } from './size';

const ARGS = ['run', '--headless', '--save-dir', 'saves'];
const SAVED = ['best.txt', 'best.png', 'saves/best.config.json'];

/** Each file of a round holds that round's number many times over, so a mix of two rounds shows. */
const SAVE_FOR_EVER = `local image = Image.createEmpty(64, 64)
  local first = (Config.load("best").round or 0) + 1
  for round = first, math.huge do
    local line = ("%09d\\n"):format(round)
    local file = io.open("best.txt", "w")
    for _ = 1, 50 do file:write(line:rep(100)) end
    file:close()
    image:clear(Color.new(round % 256, math.floor(round / 256) % 256, 0))
    image:save("best.png")
    Config.save("best", { round = round, text = line:rep(5000) })
    if round == first then print("saving") end
    if arg[1] == "once" then break end
  end`;

function assertWhole(cwd) {
  const [text, picture, config] = SAVED.map((name) => readFileSync(join(cwd, name)));
  const { round, text: configText } = JSON.parse(config).data;
  const textOf = (number) => `${number}\n`.padStart(10, '0').repeat(5000);
  assert.ok(configText === textOf(round), 'the Config is mixed');
  assert.ok([round, round + 1].map(textOf).includes(`${text}`), 'the text is neither old nor new');
  const colours = [...new Set(decodeImage(picture).pixels)].map((pixel) => pixel & 0xffff);
  assert.ok(colours.length === 1 && [round & 0xffff, (round + 1) & 0xffff].includes(colours[0]));
}

const temporariesIn = (cwd) => readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith('.tmp'));

test('a process killed while it saves leaves each file old or new', async (context) => {
  const kills = isSoak ? 200 : 4;
  const random = seededRandom(1);
  const cwd = makeFolder({ 'script.lua': SAVE_FOR_EVER });
  let caughtWriting = 0;
  for (let kill = 0; kill < kills; kill++) {
    const { child, output, finished } = startEngine(ARGS, { cwd });
    await Promise.race([once(child.stdout, 'data'), finished]);
    await setTimeout(random(40));
    child.kill('SIGKILL');
    assert.equal((await finished).code, null, output.stderr);
    assertWhole(cwd);
    if (temporariesIn(cwd).length > 0) caughtWriting++;
  }
  context.diagnostic(`${caughtWriting} of ${kills} kills came in the middle of a file`);
  assert.ok(caughtWriting > 0 || !isSoak);
  await runEngine([...ARGS, '--', 'once'], { cwd });
  assert.deepEqual(temporariesIn(cwd), []);
});

const SAVE_MUCH = `local image = Image.createEmpty(128, 128)
  for at = 0, 128 * 128 - 1 do image:pixel(at % 128, at // 128, Color.new(math.random(255), math.random(255), 0)) end
  local much = ("x"):rep(99999)
  print(pcall(function() local file = assert(io.open("ms0:/best.txt", "w")) file:write("start") file:write(much) file:close() end))
  print(pcall(image.save, image, "ms0:/best.png"))
  print(pcall(Config.save, "best", { much }))`;
const OLD_SAVES = {
  'saves/best.config.json': '{"format": "vblank-config", "version": 1, "data": {}}',
  'saves/best.png': 'old picture',
  'saves/best.txt': 'old text',
};

function assertRefused(cwd, { stdout, stderr }, cause) {
  assert.match(stdout, new RegExp(`^(false\t.*best.*${cause}\n){3}$`), `${stdout}${stderr}`);
  const kept = readdirSync(join(cwd, 'saves')).map((name) => [
    `saves/${name}`,
    readFileSync(join(cwd, 'saves', name), 'utf8'),
  ]);
  assert.deepEqual(Object.fromEntries(kept), OLD_SAVES);
}

test('a disk that takes no more is a Lua error, and the old saves stay', () => {
  const cwd = makeFolder({ 'script.lua': SAVE_MUCH, ...OLD_SAVES });
  // A limit on a file's size fails a write halfway, as a full disk does, and needs no privilege.
  const command = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, enginePath, ...ARGS];
  const env = { ...process.env, XDG_CACHE_HOME: makeFolder(), VBLANK_CALL_LOG: '' };
  assertRefused(
    cwd,
    spawnSync('sh', command, { cwd, env, encoding: 'utf8', timeout: 90_000 }),
    'File too large',
  );
});

test('a read-only save folder is a Lua error, and the old saves stay', async () => {
  const cwd = makeFolder({ 'script.lua': SAVE_MUCH, ...OLD_SAVES });
  chmodSync(join(cwd, 'saves'), 0o555);
  const result = await runEngine(ARGS, { cwd });
  chmodSync(join(cwd, 'saves'), 0o755);
  assertRefused(cwd, result, 'Permission denied');
});
