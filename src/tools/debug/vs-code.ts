// VS Code starts a debugger only through an extension, so a game's folder gets a small one with no code.
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../../../package.json';
import { replaceFile } from '../../platform/desktop/files/replace';
import { packageRoot } from '../../platform/desktop/package-root';

const LAUNCH = {
  type: 'vblank',
  request: 'launch',
  name: 'Play',
  program: '${workspaceFolder}',
  cwd: '${workspaceFolder}',
  flags: [],
  stopOnEntry: false,
};

const PROPERTIES = {
  program: { type: 'string', description: "A script, a game's folder or an archive." },
  flags: { type: 'array', items: { type: 'string' }, description: 'The flags of engine run.' },
  cwd: { type: 'string', description: 'The folder that relative paths start from.' },
  stopOnEntry: { type: 'boolean', description: 'Stop at the first line.' },
};

const extension = () => ({
  name: 'vblank-debug',
  displayName: 'Vblank debugger',
  publisher: 'vblank',
  version,
  engines: { vscode: '^1.91.0' },
  contributes: {
    breakpoints: [{ language: 'lua' }],
    debuggers: [
      {
        type: LAUNCH.type,
        label: 'Vblank',
        languages: ['lua'],
        runtime: process.execPath,
        program: join(packageRoot, 'bin', 'engine.js'),
        args: ['debug'],
        configurationAttributes: { launch: { required: ['program'], properties: PROPERTIES } },
        initialConfigurations: [LAUNCH],
      },
    ],
  },
});

export function writeJson(path: string, content: object): void {
  mkdirSync(dirname(path), { recursive: true });
  replaceFile(path, Buffer.from(`${JSON.stringify(content, null, 2)}\n`));
}

/** The extension names this installation, and is written anew. A launch.json that exists is the user's. */
export function writeDebugSettings(gameFolder: string): void {
  const folder = join(gameFolder, '.vscode');
  writeJson(join(folder, 'extensions', 'vblank-debug', 'package.json'), extension());
  const launch = join(folder, 'launch.json');
  if (!existsSync(launch)) writeJson(launch, { version: '0.2.0', configurations: [LAUNCH] });
}
