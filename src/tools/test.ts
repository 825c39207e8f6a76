import { realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadGameConfig } from '../runtime/game-config';
import { UsageError } from '../base/errors';
import { onFile } from '../engine/files/file-error';
import { pathFrom } from '../platform/desktop/files/inside';
import { temporarySaveFolder } from '../platform/desktop/files/save-copies';
import { filesUnder } from '../platform/desktop/files/walk';
import { defaultSetup } from '../runtime/setup';
import { Session } from '../platform/desktop/host/session';
import { printError, warn } from '../platform/desktop/host/terminal';
import { isTestFile } from '../runtime/testing/test-files';
import type { TestNews, TestOrder } from '../runtime/testing/test-run';
import { findGame, holdsGame } from './find-game';
import { openRoot } from '../platform/desktop/files/root';
import type { DesktopSetup } from '../platform/desktop/protocol';

export interface TestFlags {
  update?: boolean;
  seed?: number;
  timeout: number;
}

function testFilesIn(folder: string): string[] {
  const paths = filesUnder(folder, ({ name }) => !name.startsWith('.') && name !== 'node_modules');
  return paths.filter(isTestFile).map((path) => join(folder, path));
}

/** A test belongs to the nearest game above it. */
function gameFolderOf(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (holdsGame(folder)) return folder;
  throw new UsageError(`${file}: there is no game's script.lua in its folder or above`);
}

async function runTest(setup: DesktopSetup, timeout: number): Promise<{ code: number; news: TestNews[] }> {
  const news: TestNews[] = [];
  const onTestNews = (item: TestNews) => void news.push(item);
  const session = new Session({ setup, timeout, fullscreen: false, renderer: 'software', onTestNews });
  return { code: await session.finished, news };
}

/** Gives each test's outcome, and stops early if the user does. */
async function runFile(path: string, flags: TestFlags): Promise<boolean[]> {
  const folder = gameFolderOf(path);
  const file = pathFrom(folder, path);
  const location = { ...findGame(folder, {}), root: { folder, isReadOnly: true } };
  const config = loadGameConfig(openRoot(location.root), location.script, warn);
  const snapshots: TestOrder['snapshots'] = flags.update ? 'all' : process.env.CI ? 'none' : 'missing';
  const outcomes: boolean[] = [];
  let names = ['(the file itself)'];
  for (let index = 0; index < names.length; index++) {
    const setup = { ...defaultSetup(), ...location, saveFolder: temporarySaveFolder(), config };
    const test = { file, index, snapshots };
    const { code, news } = await runTest(
      { ...setup, headless: true, seed: flags.seed ?? 0, test },
      flags.timeout,
    );
    if (code > 128) process.exit(code);
    for (const item of news) {
      if ('names' in item && item.names.length > 0) names = item.names;
      if ('stored' in item)
        console.log(`Stored ${pathFrom('.', join(folder, item.stored))}: have a look at it`);
    }
    const hasEnded = news.some((item) => 'passed' in item);
    if (code === 0 && !hasEnded)
      printError('The game ended, or switched to another script, before the test did');
    outcomes.push(code === 0 && hasEnded);
    console.log(`${outcomes[index] ? 'ok  ' : 'FAIL'}  ${pathFrom('.', path)}: ${names[index]}`);
  }
  return outcomes;
}

export async function test(path: string, flags: TestFlags): Promise<number> {
  const files = onFile(path, () =>
    statSync(path).isDirectory() ? testFilesIn(realpathSync(path)) : [realpathSync(path)],
  );
  if (files.length === 0) throw new UsageError(`${path}: no *_test.lua in this folder`);
  const outcomes: boolean[] = [];
  for (const file of files) outcomes.push(...(await runFile(file, flags)));
  const failures = outcomes.filter((passed) => !passed).length;
  console.log(`\n${outcomes.length - failures} passed, ${failures} failed`);
  return failures === 0 ? 0 : 1;
}
