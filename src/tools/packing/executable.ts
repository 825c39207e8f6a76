// Makes a single executable application: a copy of the running Node that starts bin/standalone.js.
import { spawnSync } from 'node:child_process';
import { chmodSync, closeSync, copyFileSync, openSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../base/errors';
import { packageRoot } from '../../platform/desktop/package-root';
import { findPackage } from './packages';

/** Node looks for these names in its own file. */
const [RESOURCE, SEGMENT] = ['NODE_SEA_BLOB', 'NODE_SEA'];
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
const [PE_HEADER_POINTER, PE_SUBSYSTEM, WINDOWS_GUI] = [0x3c, 0x5c, 2];

function run(step: string, cwd: string, [command, ...args]: string[]): void {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status === 0) return;
  const lines = `${stdout}\n${stderr}`.split('\n');
  const cause =
    error?.message ?? lines.find((line) => /error|^engine:/i.test(line)) ?? signal ?? `exit code ${status}`;
  throw new UsageError(`${step} failed: ${cause.trim()}. --standalone needs a Node build from nodejs.org`);
}

/** Windows opens a console for a program whose header does not say that it has windows of its own. */
function markAsWindowed(path: string): void {
  const descriptor = openSync(path, 'r+');
  try {
    const start = Buffer.alloc(PE_HEADER_POINTER + 4);
    readSync(descriptor, start, 0, start.length, 0);
    writeSync(
      descriptor,
      Uint8Array.of(WINDOWS_GUI),
      0,
      1,
      start.readUInt32LE(PE_HEADER_POINTER) + PE_SUBSYSTEM,
    );
  } finally {
    closeSync(descriptor);
  }
}

/** The runtime folder must be beside `path` already, since the result is tried. */
export function writeExecutable(path: string, scratch: string): void {
  const node = process.execPath;
  const isMac = process.platform === 'darwin';
  const config = { main: 'standalone.js', output: 'blob', disableExperimentalSEAWarning: true };
  copyFileSync(join(packageRoot, 'bin', config.main), join(scratch, config.main));
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(config));
  run('preparing the executable', scratch, [node, '--experimental-sea-config', 'config.json']);

  copyFileSync(node, path);
  chmodSync(path, 0o755);
  if (isMac) run("removing Node's signature", scratch, ['codesign', '--remove-signature', path]);
  const postject = join(findPackage('postject', packageRoot).folder, 'dist', 'cli.js');
  const flags = ['--sentinel-fuse', FUSE, '--macho-segment-name', SEGMENT];
  run('making the executable', scratch, [node, postject, path, RESOURCE, config.output, ...flags]);
  if (isMac) run('signing the executable', scratch, ['codesign', '--sign', '-', path]);
  if (process.platform === 'win32') markAsWindowed(path);
  run('starting the executable', scratch, [path, '--version']);
}
