import type { WindowControls } from '../../../runtime/game-window';
import type { Frame } from '../../../engine/images/frame';
import { attempt } from './attempt';
import type { Controllers } from './controllers';
import type { Mouse } from './mouse';
import type { Sdl } from './sdl';
import type { SdlWindow } from './sdl-types';

interface Parts {
  sdl: Sdl;
  /** These two are replaced if GL is lost. */
  current: () => { window: SdlWindow; mouse: Mouse };
  controllers: Controllers;
  setBars: (pattern: Frame | undefined) => void;
}

export function windowControls({ sdl, current, controllers, setBars }: Parts): WindowControls {
  return {
    describeWindow() {
      const { pixelWidth: width, pixelHeight: height, fullscreen, display } = current().window;
      // SDL gives 0 where the system does not say.
      return { width, height, fullscreen, refreshRate: display?.frequency || 60 };
    },
    setTitle: (title) => attempt('set the title', () => current().window.setTitle(title)),
    setFullscreen: (wanted) => attempt('switch fullscreen', () => current().window.setFullscreen(wanted)),
    setBars,
    setMouseMode: (mode) => current().mouse.setMode(mode),
    rumble: (gamepad, low, high, milliseconds) => controllers.rumble(gamepad, low, high, milliseconds),
    clipboard: () => attempt('read the clipboard', () => sdl.clipboard.text) ?? '',
    setClipboard: (text) => attempt('write the clipboard', () => sdl.clipboard.setText(text)),
  };
}
