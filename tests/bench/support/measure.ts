import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SDL } from '../../../src/platform/desktop/native/packages';
import { makeFolder } from '../../support/engine';
import { Desktop, whatIsMissing } from '../../support/window';

/** Skips a section that cannot be measured here. */
export class Missing extends Error {}

export const benchPath = (...parts) => join(__dirname, '..', ...parts);
export const scriptOf = (source) => join(makeFolder({ 'script.lua': source }), 'script.lua');
export const isInstalled = (program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;

/** A built copy of the engine. */
export class Engine {
  constructor(public root) {}

  get path() {
    return join(this.root, 'bin', 'engine.js');
  }

  /** The command that runs a script. */
  run(script, ...flags) {
    return [process.execPath, this.path, 'run', script, ...flags];
  }

  /** A bundled game's folder and its recording. They are this copy's own, since an older one may lack newer calls. */
  game(name) {
    return {
      folder: join(this.root, 'data', 'games', name),
      input: join(this.root, 'tests', 'games', `${name}.txt`),
    };
  }
}

let lastTurn = Promise.resolve();

/** Measures once the machine is free. Engines and peers take turns, so that a busy spell slows all of them alike. */
export function inTurn(measure) {
  const turn = lastTurn.then(measure);
  lastTurn = turn.catch(() => undefined);
  return turn;
}

export const rounds = { factor: 1 };

/** The results of `count` rounds, one after the other, or of more with --repeat. */
export async function repeated(count, round) {
  const results = [];
  while (results.length < count * rounds.factor) results.push(await round(results.length));
  return results;
}

/** The median of each figure that a round gives. */
export async function mediansOf(count, round) {
  const results = await repeated(count, round);
  return results[0].map(
    (_, at) => results.map((figures) => figures[at]).sort((a, b) => a - b)[results.length >> 1],
  );
}

/** Runs a command to its end, and promises `{ ms, stdout }`. */
export const timed = ([program, ...args], env = {}) =>
  inTurn(() => {
    const start = performance.now();
    const { status, error, stdout, stderr } = spawnSync(program, args, {
      encoding: 'utf8',
      env: { ...process.env, ...env },
      timeout: 120_000,
    });
    if (status !== 0) throw new Error(error ? `${program} ${args.join(' ')}: ${error.message}` : stderr);
    return { ms: performance.now() - start, stdout };
  });

/** The quickest run of each command. `prepare` is called before each round. */
export async function bestOf(count, commands, env = {}, prepare = undefined) {
  const best = commands.map(() => ({ ms: Infinity, stdout: '' }));
  await repeated(count, async () => {
    prepare?.();
    for (const [index, command] of commands.entries()) {
      const run = await timed(command, env);
      if (run.ms < best[index].ms) best[index] = run;
    }
  });
  return best;
}

/** `Array.map`, waiting for each result before the next. */
export async function mapInOrder(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

/** `VmRSS` is the resident memory of a process now, and `VmHWM` its peak. */
export function megabytesOf(pid, field) {
  if (process.platform !== 'linux') throw new Missing('memory is read from /proc, which only Linux has');
  return Number(readFileSync(`/proc/${pid}/status`, 'utf8').match(`${field}:\\s*(\\d+)`)[1]) / 1024;
}

export const whyNoDesktop = () => whatIsMissing([SDL]);

/** Gives `measure` an Xvfb display of its own. */
export async function onDesktop(measure) {
  const missing = whyNoDesktop();
  if (missing) throw new Missing(missing);
  const desktop = new Desktop();
  try {
    await inTurn(() => desktop.start(true));
    return await measure(desktop);
  } finally {
    await inTurn(() => desktop.stop());
  }
}
