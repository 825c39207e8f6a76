import { toBase64, fromBase64 } from '../../base/bytes';

// A recording is an input file with a few more lines, which say how the play began and when it ended.
const RECORDING_MARK = 'vblank-recording';
const RECORDING_VERSION = 3;
/** A recording without these lines is written as an earlier version, which older engines read too. */
const NEW_IN_VERSION_2 = /^\d+ (focus |window |(down|up) action:)/;
const NEW_IN_VERSION_3 = /^\d+ (layout|touch|lift|close) /;

/** How much slower or faster a game can be played. */
export const [MIN_SPEED, MAX_SPEED] = [0.1, 4];

export interface Recording {
  seed: number;
  /** The save folder's files as the play found them, by their paths with forward slashes. */
  saves: Map<string, Uint8Array>;
  /** What the play went on to change in the game's own folder. `saves` has those that were there before. */
  changed: string[];
  /** Missing if the line was taken out, to play on from there. */
  frames?: number;
  /** From `--speed`. */
  speed?: number;
}

export function recordingHeader(
  { seed, speed, saves, changed }: Recording,
  eventLines: readonly string[],
): string[] {
  const has = (news: RegExp): boolean => eventLines.some((line) => news.test(line));
  const version = has(NEW_IN_VERSION_3) ? 3 : has(NEW_IN_VERSION_2) ? 2 : 1;
  const saveLines = [...saves].map(([path, content]) => `save ${JSON.stringify(path)} ${toBase64(content)}`);
  const speedLines = speed === undefined ? [] : [`speed ${speed}`];
  const changedLines = changed.map((path) => `changed ${JSON.stringify(path)}`);
  return [`${RECORDING_MARK} ${version}`, `seed ${seed}`, ...speedLines, ...saveLines, ...changedLines];
}

export const recordingEnd = (frames: number): string => `frames ${frames}`;

const COMMENT_AFTER_STRING = /^(\s*"(?:[^"\\]|\\.)*")\s+#.*/;

export function parseQuoted(quoted: string): string {
  try {
    const text: unknown = JSON.parse(quoted.replace(COMMENT_AFTER_STRING, '$1'));
    if (typeof text === 'string') return text;
  } catch {
    // Reported below.
  }
  throw new Error(`expected a JSON string, not ${quoted}`);
}

function wholeNumber(what: string, word: string, min: number, max: number): number {
  if (/^\d+$/.test(word) && Number(word) >= min && Number(word) <= max) return Number(word);
  throw new Error(`${what} is a whole number from ${min} to ${max}, not "${word}"`);
}

function parseSpeed(word: string): number {
  if (Number(word) >= MIN_SPEED && Number(word) <= MAX_SPEED) return Number(word);
  throw new Error(`the speed runs from ${MIN_SPEED} to ${MAX_SPEED}, not "${word}"`);
}

function parseSave(rest: string): [path: string, content: Uint8Array] {
  const [, quoted, content] = /^(".*")\s*([A-Za-z0-9+/=]*)$/s.exec(rest) ?? [];
  if (quoted === undefined) throw new Error('expected: save "PATH" BASE64');
  const path = parseQuoted(quoted);
  if (path.split('/').some((name) => /^\.{0,2}$|[\\:\0]/.test(name)))
    throw new Error(`${quoted} is not a path inside the save folder`);
  return [path, fromBase64(content)];
}

/** Gives an empty recording if this is the first line of one. */
export function beginRecording(line: string): Recording | undefined {
  const [mark, version = ''] = line.toLowerCase().split(/\s+/);
  if (mark !== RECORDING_MARK) return undefined;
  if (wholeNumber('the version', version, 1, 1e6) > RECORDING_VERSION)
    throw new Error(`this recording is of version ${version}, and needs a newer engine`);
  return { seed: 0, saves: new Map(), changed: [] };
}

/** False if the line is none of a recording's own. */
export function readRecordingLine(recording: Recording, line: string): boolean {
  const [, word = '', rest = ''] = /^([a-z]+)\s+(.*)$/is.exec(line) ?? [];
  const number = rest.replace(/\s#.*/, '').trimEnd();
  if (/^seed$/i.test(word)) recording.seed = wholeNumber('the seed', number, 0, 2 ** 32 - 1);
  else if (/^frames$/i.test(word)) recording.frames = wholeNumber('the count of frames', number, 1, 1e12);
  else if (/^speed$/i.test(word)) recording.speed = parseSpeed(number);
  else if (/^save$/i.test(word)) recording.saves.set(...parseSave(rest));
  else if (/^changed$/i.test(word)) recording.changed.push(parseQuoted(rest));
  else return false;
  return true;
}
