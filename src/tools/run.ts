import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { noteStarted } from '../platform/desktop/code-cache';
import { loadGameConfig } from '../runtime/game-config';
import { UsageError } from '../base/errors';
import { onFile } from '../engine/files/file-error';
import { temporarySaveFolder, writeSaves } from '../platform/desktop/files/save-copies';
import { DEFAULT_MAX_MEMORY, defaultSetup, randomSeed } from '../runtime/setup';
import type { Renderer } from '../platform/desktop/host/display';
import { Session, type SessionOptions } from '../platform/desktop/host/session';
import { warn } from '../platform/desktop/host/terminal';
import { type InputFile, parseInputFile } from '../engine/input/input-file';
import { type Recording, MAX_SPEED, MIN_SPEED } from '../engine/input/recording';
import { isDeveloperKey, isOnlyForLove } from '../runtime/scripted-input';
import { findGame } from './find-game';
import { claimSaves } from './save-claim';
import { openRoot } from '../platform/desktop/files/root';
import type { DesktopSetup } from '../platform/desktop/protocol';

export interface RunFlags {
  headless: boolean;
  jit: boolean;
  profile: boolean;
  watch: boolean;
  frames: number;
  screenshot: string;
  input: string;
  record: string;
  audioOut: string;
  seed: number;
  speed: number;
  renderer: Renderer;
  scale: number;
  fullscreen: boolean;
  root: string;
  saveDir: string;
  allowNet: 'loopback' | 'all';
  serial: string;
  irda: string;
  maxMemory: number;
  timeout: number;
  web: boolean;
  port: number;
}

function numberIn(min: number, max: number, kind: 'whole number' | 'number') {
  return (text: string): number => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (number >= min && number <= max && (kind === 'number' || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Give a ${kind} from ${min} to ${max}.`);
  };
}

export const parseSeed = numberIn(0, 2 ** 32 - 1, 'whole number');
export const parsePort = numberIn(0, 65_535, 'whole number');
const parseSpeed = numberIn(MIN_SPEED, MAX_SPEED, 'number');
export const parseTimeout = numberIn(0.001, 2e6, 'number');

export function addRunFlags(command: Command): Command {
  return command
    .option('--headless', 'no window or sound device; a virtual clock, as fast as possible')
    .option('--frames <n>', 'stop after n frames of 1/60 s', numberIn(1, 1e12, 'whole number'))
    .option('--screenshot <file>', 'at exit, write the shown frame as PNG')
    .option('--input <file>', 'a recording, or scripted input with lines such as "30 down cross"')
    .option('--record <file>', "save the play's input and seed, for --input to replay")
    .option('--audio-out <file>', 'write the mixed sound as 16-bit stereo WAV')
    .option('--seed <n>', 'seed of math.random', parseSeed)
    .option('--speed <ratio>', "how often the game's loop turns: 0.5 is half as often", parseSpeed)
    .addOption(
      new Option('--renderer <name>', 'what draws the window and 3D').choices(['auto', 'software', 'gl']),
    )
    .option('--scale <n>', 'window pixels for each game pixel', numberIn(0.25, 16, 'number'))
    .option('--watch', 'reload when a script or a file that it loaded is saved')
    .option('--no-jit', "run Lua in fengari's interpreter alone")
    .option('--profile', 'at exit, print the Lua functions that took the most time')
    .option('--fullscreen', 'start in fullscreen')
    .option('--root <dir>', "the folder that the game sees (default: its script's)")
    .option('--save-dir <dir>', 'where its saves go when not into the root')
    .addOption(
      new Option('--allow-net <reach>', 'allow sockets: plain --allow-net is loopback only').choices([
        'loopback',
        'all',
      ]),
    )
    .option('--serial <path>', "the device or pipe behind the game's serial port")
    .option('--irda <path>', "the device or pipe behind the game's IrDA port")
    .option(
      '--max-memory <mb>',
      `stop a game that needs more (default: ${DEFAULT_MAX_MEMORY})`,
      numberIn(16, 65_536, 'whole number'),
    )
    .option('--timeout <seconds>', 'stop with exit code 124 after this much real time', parseTimeout);
}

/** Parts the engine's own arguments from those after "--", which are the script's. */
export function splitArguments(args: string[]): [own: string[], script: string[]] {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  // With an optional value, the flag would swallow the path after it.
  const own = args.slice(0, split).map((arg) => (arg === '--allow-net' ? '--allow-net=loopback' : arg));
  return [own, args.slice(split + 1)];
}

function readInput(path: string | undefined): InputFile {
  if (path === undefined) return { events: [] };
  const bytes = onFile(path, () => readFileSync(path));
  return parseInputFile(bytes, path);
}

/** A replay starts from the recording's saves, and leaves the player's own alone. */
function replaySaveFolder({ saves }: Recording, wanted: string | undefined): string {
  const isFree =
    wanted !== undefined && (!existsSync(wanted) || onFile(wanted, () => readdirSync(wanted)).length === 0);
  const folder = isFree ? wanted : temporarySaveFolder();
  writeSaves(folder, saves);
  return folder;
}

type Running = Pick<Session, 'finished'>;

/** Plays a game to its end, and gives the exit code. */
export async function runGame(
  path: string,
  flags: Partial<RunFlags>,
  args: string[] = [],
  start = (options: SessionOptions): Running | Promise<Running> => new Session(options),
): Promise<number> {
  const { headless = false, fullscreen = false, screenshot, audioOut, record, timeout, scale } = flags;
  if (headless && flags.renderer === 'gl')
    throw new UsageError('--renderer gl needs a window: leave out --headless');
  const { events, recording } = readInput(flags.input);
  const speed = recording ? recording.speed : flags.speed;
  if (flags.speed !== undefined && flags.speed !== speed)
    warn('--speed is ignored: a recording plays at its own speed');
  const saveDir = recording ? replaySaveFolder(recording, flags.saveDir) : flags.saveDir;
  const { savePlace, ...location } = findGame(path, { root: flags.root, saveDir });
  if (recording && 'folder' in location.root)
    location.root = { ...location.root, isReadOnly: true, without: recording.changed };
  const isPaced = record !== undefined || recording !== undefined;
  const config = loadGameConfig(openRoot(location.root), location.script, warn);
  const unheard =
    config.player !== 'love' && events.find(({ event }) => event.type === 'close' || isOnlyForLove(event));
  if (unheard)
    warn(`${flags.input}: "${unheard.event.type}" lines are ignored, since only a LÖVE game gets them`);
  // In LÖVE `math.random` starts the same each time, until the game seeds it.
  const isAlwaysSame = headless || (config.player === 'love' && !isPaced);
  const chosenSeed = flags.seed ?? recording?.seed ?? (isAlwaysSame ? 0 : undefined);
  const setup: DesktopSetup = {
    ...defaultSetup(),
    ...location,
    config,
    network: flags.allowNet ?? 'none',
    ports: { serial: flags.serial, irda: flags.irda },
    args,
    watches: flags.watch ?? false,
    jit: flags.jit ?? true,
    profiles: flags.profile,
    headless,
    isPaced,
    recordsSound: audioOut !== undefined,
    recordsInput: record !== undefined,
    frames: flags.frames ?? recording?.frames,
    maxMemory: flags.maxMemory ?? DEFAULT_MAX_MEMORY,
    seed: chosenSeed ?? randomSeed(),
    speed,
    // A recording has these keys only if they worked when it was made.
    input: location.isShipped && !recording ? events.filter(({ event }) => !isDeveloperKey(event)) : events,
  };
  const { id } = setup.config;
  const question =
    id === undefined || saveDir !== undefined || flags.web
      ? undefined
      : claimSaves(id, savePlace, (folder) => (setup.saveFolder = folder));
  if (question && headless)
    warn(
      'this game is at a new place, and does not get the saves of its "id" until you allow that in a window',
    );
  // GL's pixels are not exactly those of a headless run.
  const renderer = flags.renderer ?? (isPaced ? 'software' : 'auto');
  const newSeed = chosenSeed === undefined ? randomSeed : undefined;
  const session = await start({
    setup,
    newSeed,
    screenshot,
    audioOut,
    record,
    timeout,
    scale,
    fullscreen,
    renderer,
    question: headless ? undefined : question,
  });
  noteStarted();
  return session.finished;
}
