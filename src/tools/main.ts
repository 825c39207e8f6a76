import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf, UsageError } from '../base/errors';
import { warn } from '../platform/desktop/host/terminal';
import { ownStandalone } from '../platform/desktop/standalone-layout';
import { findDroppedScript } from './find-game';
import type { PackFlags } from './pack';
import {
  addRunFlags,
  parsePort,
  parseSeed,
  parseTimeout,
  type RunFlags,
  runGame,
  splitArguments,
} from './run';
import { standaloneProgram } from './standalone';
import type { TestFlags } from './test';
import { useSystem } from '../base/system';
import { desktopSystem } from '../platform/desktop/system';

useSystem(desktopSystem);

const EXIT_USAGE = 2;

const SHORT_HELP = `Vblank ${version} runs Lua games. There is no script.lua here or beside the executable.

  engine run PATH    run a script, a game's folder or a .zip
  engine new DIR     write a small game to start from
  engine demo        play the bundled games
  engine doctor      check the window and what it needs
  engine --help      list every command`;

function createProgram(ownArgs: string[], scriptArgs: string[], finish: (code: number) => void): Command {
  const program = new Command('engine').description('Runs Lua games.').version(version).exitOverride();

  const run = program
    .command('run', { isDefault: true })
    .description('run a game; plain `engine` runs the script.lua here or beside the executable')
    .usage('[options] [path] [-- args...]')
    .argument('[path]', 'a script, a folder or a .zip');
  addRunFlags(run)
    .option('--web', 'serve the game to a browser on this machine')
    .option('--port <n>', 'with --web: the port to listen on (default: 8060, or any free one)', parsePort)
    .action(async (path: string | undefined, flags: Partial<RunFlags>) => {
      path ??= findDroppedScript() ?? (ownArgs[0] === 'run' ? '.' : undefined);
      if (path === undefined) console.log(SHORT_HELP);
      else if (flags.web) finish(await (await import('./serve')).serveGame(path, flags, scriptArgs));
      else if (flags.port !== undefined) throw new UsageError('--port needs --web');
      else finish(await runGame(path, flags, scriptArgs));
    });

  program
    .command('new')
    .description('write a small game to start from, with a test and editor settings')
    .argument('<dir>', 'a new or empty folder')
    .action(async (folder: string) => finish((await import('./new')).newGame(folder)));
  program
    .command('test')
    .description("run a game's *_test.lua files, headless")
    .argument('[path]', "a game's folder, or one test file", '.')
    .option('-u, --update', 'store the pictures that differ')
    .option('--seed <n>', 'seed of math.random', parseSeed)
    .option('--timeout <seconds>', 'the real time that one test may take', parseTimeout, 60)
    .action(async (path: string, flags: TestFlags) =>
      finish(await (await import('./test')).test(path, flags)),
    );
  program
    .command('debug')
    .description('serve an editor as its debugger, by the Debug Adapter Protocol on stdin and stdout')
    .action(async () => finish(await (await import('./debug/adapter')).debug()));
  program
    .command('types')
    .description("write the API's stubs for the Lua language server, and VS Code's settings for debugging")
    .argument('[dir]', "a game's folder", '.')
    .action(async (folder: string) => finish((await import('./types')).types(folder)));
  program
    .command('demo')
    .description('play the bundled games, setting the window up first if need be')
    .action(async () => finish(await (await import('./demo')).demo()));
  program
    .command('pack')
    .description('make a .zip that `engine run` plays, a folder that needs no Node, or a web page')
    .argument('[dir]', "the game's folder (default: the current one)")
    .option('-o, --output <path>', 'what to write (default: NAME.zip, NAME-PLATFORM-ARCH or NAME-web)')
    .option('--standalone', 'make a folder with an executable for this platform')
    .option('--web', 'make a folder with an index.html, or a zip of it if the output ends in .zip')
    .option(
      '--player',
      'with --web: visitors may drop a zip to play; without a folder, packs the bundled games',
    )
    .option('--dev', 'keep the keys for the panel and for reloading')
    .option('--name <name>', "NAME, and the executable's name (default: the folder's)")
    .action(async (dir: string | undefined, flags: PackFlags) =>
      finish((await import('./pack')).pack(dir, flags)),
    );
  program
    .command('setup')
    .description('build the SDL and GL binaries that the window needs')
    .option('-y, --yes', 'install missing system packages without asking')
    .action(async (flags: { yes?: boolean }) => finish(await (await import('./setup')).setup(flags)));
  program
    .command('doctor')
    .description('say what works on this machine, and how to mend the rest')
    .action(async () => finish(await (await import('./doctor')).doctor()));
  return program;
}

async function main(args: string[]): Promise<number> {
  const [ownArgs, scriptArgs] = splitArguments(args);
  let exitCode = 0;
  try {
    const finish = (code: number) => (exitCode = code);
    const game = ownStandalone();
    const program = game
      ? standaloneProgram(game, scriptArgs, finish)
      : createProgram(ownArgs, scriptArgs, finish);
    await program.parseAsync(ownArgs, { from: 'user' });
    return exitCode;
  } catch (error) {
    // commander has printed its own message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
    warn(messageOf(error));
    return EXIT_USAGE;
  }
}

void main(process.argv.slice(2)).then((code) => process.exit(code));
