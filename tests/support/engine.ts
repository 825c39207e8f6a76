import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const projectRoot = join(__dirname, '..', '..');
export const enginePath = join(projectRoot, 'bin', 'engine.js');

const scratch = mkdtempSync(join(process.env.VBLANK_TEST_FOLDER ?? tmpdir(), 'vblank-test-'));
const dataHome = join(scratch, 'data');
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Makes a temporary folder that holds the given files, by relative path. */
export function makeFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, 'game-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts the command. `output` grows as it prints, and `finished` gives `{ code, stdout, stderr }`. */
export function startEngine(
  args,
  { cwd = makeFolder(), env = {}, input = undefined, engine = enginePath, seconds = 90 } = {},
) {
  const child = spawn(process.execPath, [engine, ...args], {
    cwd,
    env: { ...process.env, XDG_DATA_HOME: dataHome, LOCALAPPDATA: dataHome, ...env },
    timeout: seconds * 1000,
    killSignal: 'SIGKILL',
  });
  child.stdin.end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const finished = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return { child, output, finished };
}

export function runEngine(args, options = {}) {
  return startEngine(args, options).finished;
}

/** Runs a script headless in a fresh folder, which the result names. */
export async function runScript(source, { flags = [], files = {}, ...options } = {}) {
  const folder = makeFolder({ 'script.lua': source, ...files });
  const result = await runEngine(['run', 'script.lua', '--headless', ...flags], { cwd: folder, ...options });
  return { ...result, folder };
}

/** Polls until `probe` gives something truthy, and returns that. */
export async function eventually(what, probe, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline;) {
    const value = await probe();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(`gave up waiting for ${what}`);
}
