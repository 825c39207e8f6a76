import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SDL } from '../../../src/platform/desktop/native/packages';
import { enginePath, makeFolder } from '../../support/engine';
import { Desktop, whatIsMissing } from '../../support/window';

/** Skips a section that cannot be measured here. */
export class Missing extends Error {}

export const benchPath = (...parts) => join(__dirname, '..', ...parts);
export const scriptOf = (source) => join(makeFolder({ 'script.lua': source }), 'script.lua');
export const isInstalled = (program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;

/** The engine that is being measured. */
export const measured = { enginePath };

/** The command that runs a script. */
export const engine = (script, ...flags) => [process.execPath, measured.enginePath, 'run', script, ...flags];

/** Runs a command to its end, and gives `{ ms, stdout }`. */
export function timed([program, ...args], env = {}) {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    timeout: 120_000,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${error?.message ?? stderr}`);
  return { ms: performance.now() - start, stdout };
}

/** The quickest run of each command. They take turns, so that a busy spell slows all of them alike. */
export function bestOf(rounds, commands, env = {}) {
  const best = commands.map(() => ({ ms: Infinity, stdout: '' }));
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => {
      const run = timed(command, env);
      if (run.ms < best[index].ms) best[index] = run;
    });
  }
  return best;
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
    await desktop.start(true);
    return await measure(desktop);
  } finally {
    await desktop.stop();
  }
}
