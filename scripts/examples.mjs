// Runs the manual's Lua examples. docs/architecture.md says how they are written.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = join(import.meta.dirname, '..');
const FRAMES = '60';
const BLOCK = /^```lua(.*)\n([^]*?)^```\n(?:\n!\[[^\]]*\]\(([^)]*pictures\/[^)]*)\))?/gm;

/** Each has the files of its game, and the path of the picture that follows it, if any. */
export function examples() {
  const pages = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  return ['README.md', ...pages.sort().map((name) => join('docs', name))].flatMap((page) => {
    const text = readFileSync(join(root, page), 'utf8');
    let files = {};
    return [...text.matchAll(BLOCK)].flatMap(({ 1: info, 2: code, 3: picture, index }) => {
      const options = Object.fromEntries(info.split(' ').map((word) => word.split('=')));
      if ('editor' in options) return [];
      const [, name = 'script.lua', atEnd] = /^-- ([\w/]+\.lua)(, at the end)?/.exec(code) ?? [];
      const isAdded = atEnd || 'continued' in options;
      // A whole script.lua keeps the modules that came before it.
      files = { ...files, [name]: (isAdded ? (files[name] ?? '') : '') + code };
      const printed = [...code.matchAll(/--> (.*)/g)].map(([, line]) => line);
      const title = `${page}:${text.slice(0, index).split('\n').length}`;
      return [
        { title, name, files, options, printed, picture: picture && join(root, dirname(page), picture) },
      ];
    });
  });
}

/**
 * Fails unless the example runs without an error or a warning, and prints what its `-->` comments say.
 * Gives its last frame as a PNG, if it has a picture.
 */
export async function runExample({ title, name, files, options, printed, picture }) {
  const folder = mkdtempSync(join(tmpdir(), 'vblank-example-'));
  const cwd = join(folder, 'game');
  cpSync(join(root, 'docs', 'assets'), cwd, { recursive: true });
  for (const [file, code] of Object.entries(files)) writeFileSync(join(cwd, file), code);
  if (options.height) writeFileSync(join(cwd, 'engine.json'), `{ "height": ${options.height} }`);
  const flags = [
    '--headless',
    '--allow-net',
    '--frames',
    options.frames ?? FRAMES,
    '--screenshot',
    '../shown.png',
  ];
  if (options.input) flags.push('--input', options.input);
  const args = name.endsWith('_test.lua')
    ? ['test', name]
    : ['run', name === 'main.lua' ? '.' : name, ...flags];
  const env = { ...process.env, CI: '', XDG_DATA_HOME: folder, LOCALAPPDATA: folder };
  try {
    const output = await new Promise((resolve, reject) => {
      execFile(
        process.execPath,
        [join(root, 'bin', 'engine.js'), ...args],
        { cwd, env, timeout: 60_000 },
        (error, stdout, stderr) =>
          error || stderr
            ? reject(new Error(`${title}: ${stderr || stdout || error.message}`))
            : resolve(stdout),
      ).stdin.end();
    });
    const lines = output.replaceAll('\t', ' ').split(/\r?\n/);
    const missing = printed.find((line) => !lines.includes(line));
    if (missing) throw new Error(`${title}: it should print ${missing}, but printed:\n${output}`);
    return picture && readFileSync(join(folder, 'shown.png'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
