import { join } from 'node:path';
import { messageOf, UsageError } from '../../../base/errors';
import { locate, remedy, SDL } from '../native/packages';
import type { SdlModule } from './sdl-types';

export interface Sdl extends SdlModule {
  /** Hands SDL's waiting events to their listeners. Nothing else does. */
  poll(): void;
}

interface EventPump {
  poll: () => void;
  stopPolling: () => void;
  switchToPollingFast: () => void;
  switchToPollingSlow: () => void;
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

  setHints();
  const name = process.env.DISPLAY || process.env.WAYLAND_DISPLAY || process.env.SDL_VIDEODRIVER;
  let sdl: SdlModule;
  try {
    sdl = require(folder) as SdlModule;
  } catch (error) {
    throw new UsageError(`cannot open the display ${name} (${messageOf(error)}). ${HEADLESS_HINT}`);
  }
  if (sdl.info.drivers.video.current === null) {
    throw new UsageError(`cannot open the display ${name}. ${HEADLESS_HINT}`);
  }
  return { ...sdl, poll: takeOverPolling(folder) };
}

function setHints(): void {
  const { env } = process;
  // SDL would turn Ctrl+C into a request to close the window.
  env.SDL_NO_SIGNAL_HANDLERS = '1';
  // SDL plays no sound here, and looking for devices takes time.
  env.SDL_AUDIODRIVER = 'dummy';
  // Left to choose, SDL ends at a driver that shows nothing. X11 comes first because GL needs it.
  if (process.platform === 'linux') {
    env.SDL_VIDEODRIVER ||= [env.DISPLAY && 'x11', env.WAYLAND_DISPLAY && 'wayland'].filter(Boolean).join();
  }
}

/** The package polls a thousand times a second and has no setting for it. Its version is pinned. */
function takeOverPolling(folder: string): () => void {
  const { events } = require(join(folder, 'src', 'javascript', 'globals.js')) as { events: EventPump };
  events.stopPolling();
  events.switchToPollingFast = events.switchToPollingSlow = () => {};
  return events.poll;
}
