// Runs the quick tests/**/*.test.ts, with --slow the others, or those whose path contains an argument.
// Node 20 has no globs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const filters = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const slow = process.argv.includes('--slow');
/** Whole plays, generated and hostile input, old releases, most of the tools, and real windows. */
const SLOW =
  /^tests.(games|trust|release|lua.compiler|engine.(glsl|render|audio.output)|tools.(?!manual|run|errors)|platform.desktop)|window\.test/;
const soaks = process.argv.includes('--soak');
if (soaks) process.env.SOAK = '1';
const isLuaSuite = (file) => readFileSync(join(root, file), 'utf8').includes('luaSuite(');
const isWanted = (file) =>
  filters.length === 0
    ? SLOW.test(file) === slow
    : filters.some((filter) => file.includes(filter)) || (soaks && isLuaSuite(file));
const files = readdirSync(join(root, 'tests'), { recursive: true })
  .map((file) => join('tests', file))
  .filter((file) => file.endsWith('.test.ts'))
  .filter(isWanted);
if (files.length === 0) throw new Error(`no test file matches ${filters.join(' ')}`);

function run(files, env) {
  const flags = ['--require', 'tsx/cjs', '--require', './tests/support/system.ts', '--test'];
  const args = [...flags, '--test-reporter=spec', '--test-concurrency=3', ...files];
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } };
  return spawnSync(process.execPath, args, options).status ?? 1;
}

if (filters.length > 0 || slow) process.exit(run(files));
const scratch = mkdtempSync(join(tmpdir(), 'vblank-calls-'));
const env = { VBLANK_CALL_LOG: process.env.VBLANK_CALL_LOG ?? join(scratch, 'calls.txt') };
const last = join('tests', 'api', 'coverage.test.ts');
process.exitCode =
  run(
    files.filter((file) => file !== last),
    env,
  ) || run([last], env);
rmSync(scratch, { recursive: true });
