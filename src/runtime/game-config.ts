// engine.json: what a game says about itself. Nothing in it may widen what the game can reach.
import { namingFile } from '../base/errors';
import { MAX_SPEED, MIN_SPEED } from '../engine/input/recording';
import { isLoveGame, LOVE_SIZE, sizeInConf } from './love-game';
import { type PlayerName, PLAYERS } from './player';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../engine/images/frame';
import { MAX_SIDE } from '../engine/images/surface';
import { type KeyMap, PAD_CONTROLS } from '../engine/input/key-map';
import { KEY_NAMES, keyMeantBy } from '../engine/input/key-names';
import { codePageNamed } from '../base/code-pages';
import { decodeTextFile } from '../base/encoding';
import { isJsonObject, type Json, parseJson } from '../engine/documents/json';
import type { Size } from '../base/geometry';
import type { Volume } from '../engine/files/volume';
import { RESIZE_MODES, type ResizeMode } from './screen-fit';
import { didYouMean, nearest } from '../base/spelling';

const FILE_NAME = 'engine.json';

export const MAX_LOGIC_RATE = 1000;

export interface GameConfig {
  title?: string;
  /** Names the saves, wherever the game is. In lower case. */
  id?: string;
  width?: number;
  height?: number;
  resize?: ResizeMode;
  logicRate?: number;
  /** Replaces the keys of the pad's controls that it names. */
  keys?: KeyMap;
  /** The Lua Player that the game was written for, or LÖVE, where the engine should not guess. */
  player?: PlayerName;
  /** Not from the file: what a LÖVE game's conf.lua seems to ask for, so that the window opens at that size. */
  loveSize?: Size;
  speed?: number;
  /** What text is in where it is not UTF-8. */
  codePage?: string;
}

function oneOf<T extends string>(key: string, value: Json, choices: readonly T[]): T {
  const choice = choices.find((known) => typeof value === 'string' && known === value.toLowerCase());
  if (choice === undefined) throw new Error(`"${key}" must be one of "${choices.join('", "')}"`);
  return choice;
}

function numberUpTo(key: string, value: Json, max: number, kind: 'number' | 'whole number', min = 1): number {
  if (
    typeof value === 'number' &&
    value >= min &&
    value <= max &&
    (kind === 'number' || Number.isInteger(value))
  )
    return value;
  throw new Error(`"${key}" must be a ${kind} from ${min} to ${max}`);
}

function readKeys(value: Json): KeyMap {
  if (!isJsonObject(value)) throw new Error('"keys" must be an object such as { "cross": ["z", "space"] }');
  const readKey = (key: Json): string => {
    if (typeof key === 'string' && KEY_NAMES.has(key.toLowerCase())) return key.toLowerCase();
    const meant = typeof key === 'string' ? keyMeantBy(key) : undefined;
    throw new Error(`"keys" has the unknown key ${JSON.stringify(key)}${didYouMean(meant)}`);
  };
  const entries = Object.entries(value).map(([control, keys]) => [
    oneOf(`keys.${control}`, control, PAD_CONTROLS),
    (Array.isArray(keys) ? keys : [keys]).map(readKey),
  ]);
  return Object.fromEntries(entries) as KeyMap;
}

type Setting = Exclude<keyof GameConfig, 'loveSize'>;

const READERS: {
  [Key in Setting]: (value: Json, warn: (text: string) => void) => GameConfig[Key];
} = {
  id(value, warn) {
    if (typeof value === 'string' && /^[\w-]{8,64}$/.test(value)) return value.toLowerCase();
    // No error, since a game may have had an "id" for a purpose of its own.
    warn(`${FILE_NAME}: "id" must be 8 to 64 letters, digits or dashes, in quotes, and is ignored`);
    return undefined;
  },
  title(value) {
    if (typeof value !== 'string') throw new Error('"title" must be text, in quotes');
    return value;
  },
  width: (value) => numberUpTo('width', value, MAX_SIDE, 'whole number'),
  height: (value) => numberUpTo('height', value, MAX_SIDE, 'whole number'),
  resize: (value) => oneOf('resize', value, RESIZE_MODES),
  logicRate: (value) => numberUpTo('logicRate', value, MAX_LOGIC_RATE, 'number'),
  keys: readKeys,
  player: (value) => oneOf('player', value, PLAYERS),
  speed: (value) => numberUpTo('speed', value, MAX_SPEED, 'number', MIN_SPEED),
  codePage(value) {
    const name =
      typeof value === 'string' || typeof value === 'number' ? codePageNamed(`${value}`) : undefined;
    if (name === undefined)
      throw new Error('"codePage" must name a code page, such as "windows-1251" or "shift_jis"');
    return name;
  },
};

export function configuredSize({ width, height, player, loveSize }: GameConfig): Size {
  if (player === 'love') return loveSize ?? LOVE_SIZE;
  return { width: width ?? SCREEN_WIDTH, height: height ?? SCREEN_HEIGHT };
}

function parseGameConfig(bytes: Uint8Array, warn: (text: string) => void): GameConfig {
  const fields = parseJson(decodeTextFile(bytes));
  if (!isJsonObject(fields)) throw new Error('it must hold an object, in braces');
  const config: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields)) {
    if (Object.hasOwn(READERS, key)) config[key] = READERS[key as Setting](value, warn);
    else if (key !== '$schema')
      warn(
        `${FILE_NAME}: "${key}" is no setting, and is ignored${didYouMean(nearest(key, Object.keys(READERS)))}`,
      );
  }
  return config;
}

/** Reads the engine.json beside the script, or else the one in the root. */
export function loadGameConfig(root: Volume, script: string, warn: (text: string) => void): GameConfig {
  const places = [[...script.split('/').slice(0, -1), FILE_NAME], [FILE_NAME]];
  const place = places.find((segments) => root.entry(segments)?.directory === false);
  const config = place ? namingFile(place.join('/'), () => parseGameConfig(root.read(place), warn)) : {};
  const isLove = config.player === undefined ? isLoveGame(root, script) : config.player === 'love';
  return isLove ? { ...config, player: 'love', loveSize: sizeInConf(root, script) } : config;
}
