// Only `npm run test:soak` runs these. They read Linux's /proc.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { sine, wav } from '../engine/audio/signals';
import { eventually, makeFolder, projectRoot, startEngine } from '../support/engine';
import { isSoak } from './size';

const skip = !isSoak || !existsSync('/proc/self/task');
const STOPS = 10;
/** Collectors keep tens of megabytes in hand. */
const MEGABYTES_OF_SLACK = 40;

const PRELUDE = `local run = Engine.keep("run", { steps = 0, frames = 0 })
  local sprite, beep, tune = Sprite.load("slime.json"), Sound.load("beep.wav"), Mml.new("A l16 c e g")
  local font, canvas = Font.createProportional(), Image.createEmpty(256, 256)
  local function frame()
    run.frames = run.frames + 1
    sprite:update(1 / 60)
    sprite:draw(canvas, run.frames % 200, 9)
    canvas:drawText(font, "frame " .. run.frames, 0, 0)
    if run.frames % 10 == 1 then beep:play() tune:play() end
  end
  local function step(total)
    run.steps = run.steps + 1
    if run.steps % (total / ${STOPS}) > 0 then return end
    weak = setmetatable({}, { __mode = "k" }) -- without one, a collection may be skipped
    collectgarbage()
    collectgarbage()
    print(collectgarbage("count"))
    repeat until os.remove("measured")
    if run.steps == total then Engine.exit() end
  end
  Music.playFile("beep.wav", true)`;
const LEAVE_OPEN = 'io.open("log.txt", "a"):write("x") io.open("last.txt", "w"):write("x")';

const GAMES = {
  '500 hot reloads': `${LEAVE_OPEN} function Engine.update() frame() step(500) Engine.reload() end`,
  '500 restarts': `${LEAVE_OPEN} frame() screen.waitVblankStart() step(500) Engine.run("script.lua")`,
  '100,000 frames': 'while true do frame() screen.waitVblankStart() step(100000) end',
};

function usageOf(pid) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return {
    megabytes: Math.round(Number(/VmRSS:\s*(\d+)/.exec(status)[1]) / 1024),
    threads: Number(/Threads:\s*(\d+)/.exec(status)[1]),
    handles: readdirSync(`/proc/${pid}/fd`).length,
  };
}

const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];

for (const [name, loop] of Object.entries(GAMES)) {
  test(`${name} with sound leave memory, threads and handles flat`, { skip }, async (context) => {
    const example = (file) => [file, readFileSync(join(projectRoot, 'data/examples/sprite', file))];
    const cwd = makeFolder({
      'script.lua': `${PRELUDE}\n${loop}`,
      'beep.wav': wav([sine(440, 0.2)]),
      ...Object.fromEntries(['slime.json', 'slime.png'].map(example)),
    });
    const { child, output, finished } = startEngine(['run', '--headless', '--audio-out', 'heard.wav'], {
      cwd,
      seconds: 600,
      // V8 otherwise widens its young generation by some 50 MB over a run, which would hide a leak.
      env: { NODE_OPTIONS: '--max-semi-space-size=1' },
    });
    context.after(() => child.kill('SIGKILL'));
    const usage = { engine: [], sound: [] };
    for (let stop = 1; stop <= STOPS; stop++) {
      await eventually(`stop ${stop}`, () => output.stderr || output.stdout.split('\n').length > stop, 120);
      assert.equal(output.stderr, '');
      const children = childrenOf(child.pid);
      assert.equal(children.length, 1);
      usage.engine.push(usageOf(child.pid));
      usage.sound.push(usageOf(children[0]));
      writeFileSync(join(cwd, 'measured'), '');
    }
    assert.equal((await finished).code, 0, output.stderr);
    rmSync(cwd, { recursive: true });

    const grown = [];
    context.diagnostic(
      `Lua megabytes: ${output.stdout
        .trim()
        .split('\n')
        .map((count) => (count / 1024).toFixed(1))
        .join(' ')}`,
    );
    for (const [who, samples] of Object.entries(usage)) {
      for (const [what, slack] of Object.entries({ megabytes: MEGABYTES_OF_SLACK, threads: 0, handles: 0 })) {
        const figures = samples.map((sample) => sample[what]);
        context.diagnostic(`${who} ${what}: ${figures.join(' ')}`);
        // A leak lifts even the lowest of the last figures.
        if (Math.min(...figures.slice(-3)) > Math.max(...figures.slice(0, 3)) + slack)
          grown.push(`${who} ${what}`);
      }
    }
    assert.deepEqual(grown, []);
  });
}
