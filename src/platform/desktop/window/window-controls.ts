import type { WindowControls } from '../../../runtime/game-window';
import type { Frame } from '../../../engine/images/frame';
import type { Controllers } from './controllers';
import type { Mouse } from './mouse';
import type { Sdl } from './sdl';
import type { SdlWindow } from './sdl-types';

interface Parts {
  sdl: Sdl;
  window: SdlWindow;
  mouse: Mouse;
  controllers: Controllers;
  setBars: (pattern: Frame | undefined) => void;
}

export function windowControls({ sdl, window, mouse, controllers, setBars }: Parts): WindowControls {
  return {
    describeWindow: () => ({
      width: window.pixelWidth,
      height: window.pixelHeight,
      fullscreen: window.fullscreen,
      // SDL gives 0 where the system does not say.
      refreshRate: window.display?.frequency || 60,
    }),
    setTitle: (title) => window.setTitle(title),
    setFullscreen: (fullscreen) => window.setFullscreen(fullscreen),
    setBars,
    setMouseMode: (mode) => mouse.setMode(mode),
    rumble: (gamepad, low, high, milliseconds) => controllers.rumble(gamepad, low, high, milliseconds),
    clipboard: () => sdl.clipboard.text,
    setClipboard: (text) => sdl.clipboard.setText(text),
  };
}
