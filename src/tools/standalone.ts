import { Command } from 'commander';
import { version } from '../../package.json';
import type { Standalone } from '../platform/desktop/standalone-layout';
import { addRunFlags, type RunFlags, runGame } from './run';

/** The command line of a standalone game: the flags of `engine run`, and no path or other command. */
export function standaloneProgram(game: Standalone, args: string[], finish: (code: number) => void): Command {
  const program = new Command(game.name).usage('[options] [-- args...]').version(version).exitOverride();
  return addRunFlags(program).action(async (flags: Partial<RunFlags>) =>
    finish(await runGame(game.folder, flags, args)),
  );
}
