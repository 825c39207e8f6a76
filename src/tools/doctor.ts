import { messageOf } from '../base/errors';
import { GL, locate, SDL, type NativePackage } from '../platform/desktop/native/packages';
import {
  installCommandLine,
  missingDebianPackages,
  NEEDS_ON_OTHER_SYSTEMS,
} from '../platform/desktop/native/system-packages';
import { testSoundDevice } from '../platform/desktop/sound/sound-output';
import { controllerName } from '../platform/desktop/window/controllers';
import { openGlPresenter } from '../platform/desktop/window/gl-presenter';
import type { Presenter } from '../platform/desktop/window/presenter';
import { hasDisplay, startSdl, type Sdl } from '../platform/desktop/window/sdl';
import { openSoftwarePresenter } from '../platform/desktop/window/software-presenter';

const HIDDEN_WINDOW = {
  title: '',
  width: 64,
  height: 64,
  fullscreen: false,
  resizable: false,
  visible: false,
};

const ADVICE_BY_PLATFORM: Partial<Record<string, Record<'window' | 'gl' | 'sound', string>>> = {
  win32: {
    window: 'Start from a desktop that you are signed in to.',
    gl: "Update the graphics card's driver.",
    sound: 'Check the output device in Settings, under System and Sound.',
  },
  darwin: {
    window: 'Start from a desktop that you are logged in to.',
    gl: 'It needs OpenGL, which a virtual machine may lack.',
    sound: 'Check the output device in System Settings, under Sound.',
  },
};
const ADVICE = ADVICE_BY_PLATFORM[process.platform] ?? {
  window: 'Check that DISPLAY names a running X server that admits you.',
  gl: 'It needs X11 with GLX, and a GL driver.',
  sound: '"aplay -l" lists the devices.',
};

function works(subject: string, detail: string): void {
  console.log(`ok  ${subject.padEnd(16)} ${detail}`);
}

function fails(subject: string, detail: string, remedy: string): void {
  console.log(`NO  ${subject.padEnd(16)} ${detail}\n${' '.repeat(21)}${remedy}`);
}

/** Says what works and how to mend the rest. Whatever it finds, headless games run, so it exits with 0. */
export async function doctor(): Promise<number> {
  works('Headless', `Node ${process.versions.node} on ${process.platform} ${process.arch}`);
  const absent = [SDL, GL].filter((native) => !checkBinary(native));
  checkSystemPackages(absent);
  if (!hasDisplay()) {
    fails('Display', 'DISPLAY is not set', 'Start from a desktop, or run games with --headless.');
  } else if (absent.includes(SDL)) {
    fails('Window', 'needs the SDL binary', 'Until then, run games with --headless.');
  } else {
    checkWindow(!absent.includes(GL));
  }
  await testSoundDevice().then(
    (rate) => works('Sound', `the default device, at ${rate} Hz`),
    (error) => fails('Sound', messageOf(error), `Games run silently. ${ADVICE.sound}`),
  );
  return 0;
}

function checkBinary(native: NativePackage): boolean {
  const { folder, problem } = locate(native);
  if (folder === undefined) fails(`${native.label} binary`, problem, 'Run "engine setup".');
  else works(`${native.label} binary`, folder);
  return folder !== undefined;
}

function checkSystemPackages(toBuild: NativePackage[]): void {
  const missing = missingDebianPackages(toBuild);
  if (missing === undefined) {
    if (toBuild.length > 0) console.log(`    Building needs ${NEEDS_ON_OTHER_SYSTEMS}.`);
  } else if (missing.length > 0) {
    const remedy = `Run "engine setup", or: ${installCommandLine(missing)}`;
    fails('Debian packages', `missing ${missing.join(' ')}`, remedy);
  } else {
    works('Debian packages', 'all installed');
  }
}

function checkWindow(hasGlBinary: boolean): void {
  let sdl: Sdl;
  try {
    sdl = startSdl();
    drawOnce(openSoftwarePresenter(sdl, HIDDEN_WINDOW));
  } catch (error) {
    return fails('Window', messageOf(error), ADVICE.window);
  }
  const { major, minor, patch } = sdl.info.version.runtime;
  works('Window', `SDL ${major}.${minor}.${patch} on ${sdl.info.drivers.video.current}`);
  const controllers = sdl.binary.joystick_getDevices().filter(({ isController }) => isController);
  works('Controllers', controllers.map(controllerName).join(', ') || 'none plugged in');
  if (!hasGlBinary) return;
  try {
    drawOnce(openGlPresenter(sdl, HIDDEN_WINDOW));
    works('GL', 'presents frames');
  } catch (error) {
    fails('GL', messageOf(error), `The window works without it. ${ADVICE.gl}`);
  }
}

function drawOnce(presenter: Presenter): void {
  presenter.draw({ width: 1, height: 1, pixels: new Uint32Array(1) }, { x: 0, y: 0, width: 1, height: 1 });
  presenter.close();
}
