// MUTANTS=N damages each specimen N times, and SEED=N picks other damage.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { loadGameConfig } from '../../src/runtime/game-config';
import { parseInputFile } from '../../src/engine/input/input-file';
import { makeFolder, projectRoot, runScript } from '../support/engine';
import { mutate, seededRandom } from './mutate';
import { isSoak } from './size';
import { neighbours, specimens } from './specimens';
import { DiskVolume } from '../../src/platform/desktop/files/disk-volume';

const COUNT = Number(process.env.MUTANTS ?? (isSoak ? 50 : 12));
const SEED = Number(process.env.SEED ?? 1);
const MAX_IN_A_RUN = 200;
/** What V8 and Node say of a mistake in the engine. */
const JAVASCRIPT_WORDS =
  /Cannot (read|set|convert|destructure|use 'in')|is not (a function|iterable)|\[object |is out of range\. It|outside (the|buffer) bounds|Invalid (typed array|array|count|code point|time|regular|DataView)|The "\w+" argument|start offset of|offset is out of|byte length of|URI malformed|BigInt|(Type|Range|Syntax)Error|digits argument|\bundefined\b(?! name)|\.js:\d/;

async function useMutants(chosen, count, seed) {
  const files = {
    ...neighbours,
    'specimens.json': JSON.stringify(chosen, ['use', 'name', 'entry', 'index']),
  };
  for (const { name, content, damage, index } of chosen) {
    const random = seededRandom(seed * 1000 + index);
    if (!name.startsWith('ms0:')) files[name] = content;
    for (let number = 0; number <= count; number++)
      files[`mutants/${index}-${number}`] = number === 0 ? content : damage(content, random);
  }
  const flags = ['--max-memory', '128', '--timeout', '280', '--save-dir', '.', '--audio-out', 'heard.wav'];
  const script = readFileSync(join(__dirname, 'fixtures', 'use-mutants.lua'));
  const { code, stdout, stderr } = await runScript(script, {
    files,
    seconds: 300,
    flags: [...flags, '--', `${count}`],
  });

  const outcomes = stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  const describe = ([mutant, problem]) => `${specimens[parseInt(mutant)].name} ${mutant}: ${problem}`;
  assert.equal(code, 0, `${outcomes.slice(-1).map(describe)}\n${stderr.slice(-2000)}`);
  assert.equal(outcomes.length, chosen.length * (count + 1));
  const isWrong = ([mutant, problem]) => (mutant.endsWith('-0') ? problem : JAVASCRIPT_WORDS.test(problem));
  const wrong = [
    ...outcomes.filter(isWrong).map(describe),
    ...stderr.split('\n').filter((line) => JAVASCRIPT_WORDS.test(line)),
  ];
  assert.equal(wrong.length, 0, wrong.map((line) => line.slice(0, 300)).join('\n'));
  const takesAnyText = chosen.every(({ use }) => use === 'date' || use === 'markup');
  assert.ok(takesAnyText || outcomes.some(([, problem]) => problem), 'no damage was noticed');
}

const numbered = specimens.map((specimen, index) => ({ ...specimen, index }));
// A long campaign gives each kind of file a process, and so a time limit, of its own.
const kinds = COUNT > 20 ? [...new Set(specimens.map(({ use }) => use))] : ['all'];
for (const kind of kinds) {
  for (let done = 0; done < COUNT; done += MAX_IN_A_RUN) {
    const seed = SEED + done / MAX_IN_A_RUN;
    const chosen = numbered.filter(({ use }) => kind === 'all' || use === kind);
    test(`damaged files give a result or a plain error: ${kind}, seed ${seed}`, () =>
      useMutants(chosen, Math.min(COUNT - done, MAX_IN_A_RUN), seed));
  }
}

const BEFORE_THE_GAME = {
  'engine.json': [
    '{"title": "A", "width": 320, "logicRate": 30, "player": "hm", "keys": {"cross": ["z", "space"], "up": "w"}}',
    (bytes) => loadGameConfig(new DiskVolume(makeFolder({ 'engine.json': bytes })), 'a.lua', () => {}),
  ],
  recording: [
    'vblank-recording 1\nseed 7\nsave "a/best.txt" OQ==\n3 down cross\nframes 9 # end\n',
    (bytes) => parseInputFile(bytes, 'input.txt'),
  ],
  'input file': [
    `${readFileSync(join(projectRoot, 'tests/api/core/fixtures/devices.txt'))}5 stick -128 0 # left\n6 move 1 2 3 4\n`,
    (bytes) => parseInputFile(bytes, 'input.txt'),
  ],
};
for (const [name, [content, parse]] of Object.entries(BEFORE_THE_GAME)) {
  test(`a damaged ${name} gives a result or a plain error`, () => {
    const random = seededRandom(SEED);
    parse(Buffer.from(content));
    const parseMutants = () => {
      for (let number = 0; number < COUNT * 10; number++) {
        const mutant = mutate(content, random);
        try {
          parse(mutant);
        } catch (error) {
          assert.doesNotMatch(`${error}`, JAVASCRIPT_WORDS, `${error} from ${mutant}`);
        }
      }
    };
    // Only this can end a loop that never returns.
    runInNewContext('parseMutants()', { parseMutants }, { timeout: 80_000 });
  });
}
