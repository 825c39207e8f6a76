// A browser as the game's worker sees it.
import { system } from '../../../base/system';
import type { AudioClip } from '../../../engine/audio/audio-clip';
import type { Volume } from '../../../engine/files/volume';
import type { HostEvent, Platform, SoundOutput, StandardStreams } from '../../../runtime/platform';
import { warn } from '../warn';
import type { PageCalls } from '../protocol';
import { settlePromises } from '../system/queued-promise';
import type { PageDisplay } from './display';
import { hand, page, tell } from './link';
import type { SavesVolume } from './saves-volume';

interface Parts {
  root: Volume;
  saves: SavesVolume;
  display: PageDisplay;
  /** Filled as they arrive. */
  events: HostEvent[];
}

/** Only for a wait that cannot suspend: without shared memory, a worker has no way to rest inside a call. */
function sleep(milliseconds: number): void {
  for (const end = performance.now() + milliseconds; performance.now() < end;);
}

type Decoding = typeof import('./decoding');

/** The sound's worker could not answer within a call, so the game's runs a decoder of its own. */
function decodeNow<Result>(start: (decoding: Decoding) => Promise<Result>): Result | undefined {
  const decoding = system.packages.load<Decoding>('#decoding');
  let result: Result | undefined;
  decoding.useSystem(system);
  void start(decoding).then((value) => (result = value));
  settlePromises();
  return result;
}

function pageSound(): SoundOutput {
  const lengths = new WeakMap<AudioClip, number>();
  return {
    order: (order) => tell('orderSound', order),
    catchUp() {},
    frameReached() {},
    measure(clip) {
      if (!lengths.has(clip)) lengths.set(clip, decodeNow(({ measure }) => measure(clip)) ?? 0);
      return lengths.get(clip)!;
    },
    decode: (clip) => decodeNow(({ decodeStart }) => decodeStart(clip, warn))!,
  };
}

/** The browser's console takes whole lines. */
function consoleStreams(): StandardStreams & { flush(): void } {
  const unfinished = { stdout: '', stderr: '' };
  const decoder = new TextDecoder();
  const print = (stream: 'stdout' | 'stderr', text: string): void => {
    if (!page.isCutOff) console[stream === 'stdout' ? 'log' : 'warn']('%s', text);
  };
  return {
    write(stream, bytes) {
      const text = unfinished[stream] + decoder.decode(bytes, { stream: true });
      const end = text.lastIndexOf('\n');
      if (end >= 0) print(stream, text.slice(0, end));
      unfinished[stream] = text.slice(end + 1);
      return true;
    },
    read: () => new Uint8Array(0),
    flush() {
      for (const stream of ['stdout', 'stderr'] as const)
        if (unfinished[stream]) print(stream, unfinished[stream]);
    },
  };
}

const FINAL_EVENTS: string[] = ['failed', 'quitFailed', 'ended', 'switchScript'];

export function webPlatform({ root, saves, display, events }: Parts): Platform {
  const terminal = consoleStreams();
  return {
    sleep,
    suspends: true,
    storage: { root, saves, space: () => saves.space() },
    display,
    input: { events: () => events.splice(0) },
    sound: pageSound(),
    terminal,
    session: {
      tell(name, ...args) {
        if (FINAL_EVENTS.includes(name)) {
          saves.publishAll();
          display.flush();
          terminal.flush();
        }
        hand(name as keyof PageCalls, args);
      },
      exit() {
        page.isCutOff = true;
        throw new Error('the game has ended');
      },
    },
    locale: () => navigator.language,
  };
}
