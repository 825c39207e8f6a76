// Writes the launcher's picture of each example that has none, or of those named: node scripts/make-previews.mjs mode7
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const examples = join(root, 'data', 'examples');
const previewOf = (name) => join(examples, name, 'preview.png');
const named = process.argv.slice(2);
const saves = mkdtempSync(join(tmpdir(), 'vblank-'));

for (const name of named.length > 0
  ? named
  : readdirSync(examples).filter((name) => !existsSync(previewOf(name)))) {
  const flags = ['--headless', '--frames', '150', '--save-dir', saves, '--screenshot', previewOf(name)];
  execFileSync(process.execPath, [join(root, 'bin', 'engine.js'), 'run', join(examples, name), ...flags]);
}
rmSync(saves, { recursive: true });
