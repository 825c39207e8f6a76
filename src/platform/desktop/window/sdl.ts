import { join } from 'node:path';
import { messageOf, UsageError } from '../../../base/errors';
import { loadBinary, locate, remedy, SDL } from '../native/packages';
import { guardEvents, type PumpEvents } from './event-pump';
import type { SdlBinary, SdlModule } from './sdl-types';

export interface Sdl extends SdlModule {
  binary: SdlBinary;
  events: PumpEvents;
  /** Hands SDL's waiting events to their listeners. Nothing else does. */
  poll(): void;
}

/** The binding's own state. */
interface Globals {
  displays: unknown[];
  events: Record<'poll' | 'stopPolling' | 'switchToPollingFast' | 'switchToPollingSlow', () => void>;
}

const HEADLESS_HINT = 'Add --headless to run without a window.';

/** Whether the environment names a display. Only opening it shows whether it answers. */
export function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  const { DISPLAY, WAYLAND_DISPLAY, SDL_VIDEODRIVER } = process.env;
  return Boolean(DISPLAY || WAYLAND_DISPLAY || SDL_VIDEODRIVER);
}

/** Starts SDL on a real display, or throws a UsageError that says what is missing. */
export function startSdl(): Sdl {
  if (!hasDisplay()) throw new UsageError(`there is no display (DISPLAY is not set). ${HEADLESS_HINT}`);
  const { folder, problem } = locate(SDL);
  if (folder === undefined) throw new UsageError(`${problem}. ${remedy()}. ${HEADLESS_HINT}`);

  setHints(process.env, process.platform);
  const binary = loadBinary(folder, SDL) as SdlBinary;
  const events = guardEvents(binary);
  guardDeviceLists(binary);
  const { DISPLAY, WAYLAND_DISPLAY, SDL_VIDEODRIVER } = process.env;
  const name = DISPLAY || WAYLAND_DISPLAY || SDL_VIDEODRIVER || 'of this desktop';
  let sdl: SdlModule;
  try {
    sdl = require(folder) as SdlModule;
  } catch (error) {
    throw new UsageError(`cannot open the display ${name} (${messageOf(error)}). ${HEADLESS_HINT}`);
  }
  if (sdl.info.drivers.video.current === null) {
    throw new UsageError(`cannot open the display ${name}. ${HEADLESS_HINT}`);
  }
  const globals = require(join(folder, 'src', 'javascript', 'globals.js')) as Globals;
  events.on('devicesChanged', () => (globals.displays = binary.video_getDisplays()));
  return { ...sdl, binary, events, poll: takeOverPolling(globals) };
}

/** The binding lists these as it loads, and one odd device would keep the window from opening. */
function guardDeviceLists(binary: SdlBinary): void {
  for (const name of ['video_getDisplays', 'touch_getDevices', 'joystick_getDevices'] as const) {
    const list = binary[name] as () => never[];
    binary[name] = () => {
      try {
        return list();
      } catch {
        return [];
      }
    };
  }
}

export function setHints(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): void {
  // SDL would turn Ctrl+C into a request to close the window.
  env.SDL_NO_SIGNAL_HANDLERS = '1';
  // SDL plays no sound here, and looking for devices takes time.
  env.SDL_AUDIODRIVER = 'dummy';
  // node.exe declares none, so Windows would stretch and blur the window on a scaled desktop.
  if (platform === 'win32') env.SDL_WINDOWS_DPI_AWARENESS ||= 'permonitorv2';
  // Left to choose, SDL ends at a driver that shows nothing. X11 comes first because GL needs it.
  if (platform === 'linux') {
    env.SDL_VIDEODRIVER ||= [env.DISPLAY && 'x11', env.WAYLAND_DISPLAY && 'wayland'].filter(Boolean).join();
  }
}

/** The package polls a thousand times a second and has no setting for it. Its version is pinned. */
function takeOverPolling({ events }: Globals): () => void {
  events.stopPolling();
  events.switchToPollingFast = events.switchToPollingSlow = () => {};
  return events.poll;
}
