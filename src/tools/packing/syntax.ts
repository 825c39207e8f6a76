import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../platform/desktop/package-root';
import type { ShippedFile } from './contents';
import { withScratchFolder, writeFiles } from './write-files';

const CHECKER = `for name in io.lines(".scripts") do
  local chunk, problem = loadfile(name)
  if not chunk then print(problem) end
end`;

/** Compiles each script without running it. Lua lives on a game's thread, so a small game does that. */
export function syntaxErrors(files: ShippedFile[]): string[] {
  const scripts = files.filter(({ name }) => /\.lua$/i.test(name));
  return withScratchFolder(tmpdir(), (folder) => {
    writeFiles(scripts, folder);
    writeFileSync(join(folder, '.scripts'), scripts.map(({ name }) => `${name}\n`).join(''));
    writeFileSync(join(folder, '.check.lua'), CHECKER);
    const command = [join(packageRoot, 'bin', 'engine.js'), 'run', '.check.lua', '--headless'];
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
    return `${stdout}${stderr}`.split('\n').filter((line) => line !== '');
  });
}
