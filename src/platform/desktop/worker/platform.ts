// The desktop as the game's thread sees it. Most of the work is the host's, and is asked for by message.
import type { AudioClip } from '../../../engine/audio/audio-clip';
import type { WindowControls } from '../../../runtime/game-window';
import type { DisplayOutput, Platform, Sockets, SoundOutput } from '../../../runtime/platform';
import { writeOutput } from '../output';
import type { DesktopSetup } from '../protocol';
import { SharedChunks } from '../shared-chunks';
import { SharedFrame } from '../shared-frame';
import { sleep } from '../sleep';
import { openDevice } from './byte-port';
import type { HostLink } from './host-link';
import { sampleStacks } from './stack-sampler';
import { diskStorage } from './storage';

export function desktopPlatform(setup: DesktopSetup, host: HostLink): Platform {
  return {
    sleep,
    // For the project's own tests of what a browser needs.
    suspends: Boolean(process.env.VBLANK_SUSPEND),
    storage: diskStorage(setup, host),
    display: hostDisplay(setup.headless, host),
    input: {
      events: () => host.events(),
      record: setup.recordsInput ? (frame, events) => host.tell('inputTaken', frame, events) : undefined,
    },
    sound: hostSound(host),
    terminal: { write: writeOutput, read: () => host.ask('readInput') },
    session: { tell: host.tell.bind(host), exit: () => process.exit() },
    locale() {
      const { LC_ALL, LC_MESSAGES, LANG } = process.env;
      return LC_ALL || LC_MESSAGES || LANG || new Intl.DateTimeFormat().resolvedOptions().locale;
    },
    processMemory: () => process.memoryUsage.rss(),
    sampleStacks,
    sockets: remote<Sockets>((method, args) => host.ask('useSockets', method, args)),
    openPort(port, baudRate) {
      const path = setup.ports?.[port];
      return path === undefined ? undefined : openDevice(path, baudRate);
    },
    readPower: setup.headless ? undefined : () => host.ask('readPowerInfo'),
    ...(setup.debugRequests && underDebugger(setup.debugRequests, host)),
  };
}

function underDebugger(requests: Int32Array, host: HostLink): Pick<Platform, 'terminal' | 'debugLink'> {
  return {
    terminal: {
      write: (stream, bytes) => (host.ask('debugOutput', stream, bytes), true),
      read: () => new Uint8Array(0),
    },
    debugLink: {
      hasRequest: () => Atomics.load(requests, 0) > 0,
      take: () => host.ask('nextDebugRequest'),
      tell: (news) => host.tell('debugNews', news),
    },
  };
}

/** An object whose methods run on the host. */
function remote<T extends object>(call: (method: keyof T & string, args: unknown[]) => unknown): T {
  return new Proxy({} as T, {
    get:
      (_, method: keyof T & string) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}

function hostDisplay(isHeadless: boolean, host: HostLink): DisplayOutput {
  let shared: SharedFrame;
  const unseen: DisplayOutput = {
    resize({ width, height }, followsWindow) {
      shared = new SharedFrame(width, height);
      host.tell('screenChanged', width, height, shared.memory, followsWindow);
    },
    show: (pixels) => shared.publish(pixels),
  };
  if (isHeadless) return unseen;
  const busyTime = new Float64Array(new SharedArrayBuffer(8));
  return {
    ...unseen,
    show(pixels) {
      shared.publish(pixels);
      host.tell('frameShown');
    },
    window: remote<WindowControls>((method, args) => host.ask('useWindow', method, args)),
    startGl() {
      const info = host.ask('startGl');
      return (
        info && {
          info,
          queue: new SharedChunks(info.memory).queue((chunk) => host.tell('glChunkWritten', chunk)),
        }
      );
    },
    prefersGl: () => host.ask('prefersGl'),
    busyTime() {
      const [known] = busyTime;
      host.tell('measureWindow', busyTime);
      return known;
    },
  };
}

function hostSound(host: HostLink): SoundOutput {
  const lengths = new WeakMap<AudioClip, Float64Array>();
  return {
    order: (order) => host.tell('orderSound', order),
    catchUp: () => host.ask('soundCaughtUp'),
    frameReached: (frame) => host.tell('frameReached', frame),
    decode: (clip) => host.ask('decodeSound', clip),
    measure(clip, wait) {
      let length = lengths.get(clip);
      if (!length) {
        length = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
        lengths.set(clip, length);
        if (!wait) host.tell('measureSound', clip, length);
      }
      if (wait && length[0] === Infinity) host.ask('measureSound', clip, length);
      return length[0];
    },
  };
}
