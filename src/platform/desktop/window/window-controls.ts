import { asBytes } from '../../../base/bytes';
import { clamp } from '../../../base/numbers';
import type { Arrangement, Cursor, WindowControls } from '../../../runtime/game-window';
import type { Frame } from '../../../engine/images/frame';
import { asBuffer } from '../buffer';
import { attempt } from './attempt';
import type { Controllers } from './controllers';
import type { Mouse } from './mouse';
import { openUrl } from './open-url';
import type { Sdl } from './sdl';
import type { SdlPicture, SdlWindow } from './sdl-types';

interface Parts {
  sdl: Sdl;
  /** These two are replaced if GL is lost. */
  current: () => { window: SdlWindow; mouse: Mouse };
  controllers: Controllers;
  setBars: (pattern: Frame | undefined) => void;
}

const pictureOf = ({ width, height, pixels }: Frame): SdlPicture => [
  width,
  height,
  width * 4,
  'rgba32',
  asBuffer(asBytes(pixels)),
];

function arrange(window: SdlWindow, { shape, position, isBorderless, flashes }: Arrangement): void {
  const area = window.display?.usable;
  if (window.fullscreen) return;
  if (isBorderless !== undefined) window.setBorderless(isBorderless);
  if (shape) window[({ maximized: 'maximize', minimized: 'minimize', normal: 'restore' } as const)[shape]]();
  if (flashes) window.flash();
  if (!position || !area) return;
  // A window must not be put where the player cannot reach it.
  const [roomX, roomY] = [Math.max(area.width - window.width, 0), Math.max(area.height - window.height, 0)];
  const { x, y } = position === 'centre' ? { x: roomX >> 1, y: roomY >> 1 } : position;
  window.setPosition(area.x + clamp(x, 0, roomX), area.y + clamp(y, 0, roomY));
}

export function windowControls({ sdl, current, controllers, setBars }: Parts): WindowControls {
  let shownCursor: Cursor = 'arrow';
  return {
    describeWindow() {
      const { pixelWidth: width, pixelHeight: height, fullscreen, display } = current().window;
      const desktop = display
        ? { width: display.geometry.width, height: display.geometry.height }
        : undefined;
      // SDL gives 0 where the system does not say.
      return { width, height, fullscreen, refreshRate: display?.frequency || 60, desktop };
    },
    arrange: (arrangement) => attempt('arrange the window', () => arrange(current().window, arrangement)),
    setIcon: (icon) => attempt('set the icon', () => current().window.setIcon(...pictureOf(icon))),
    setTitle: (title) => attempt('set the title', () => current().window.setTitle(title)),
    setFullscreen: (wanted) => attempt('switch fullscreen', () => current().window.setFullscreen(wanted)),
    setBars,
    setMouseMode: (mode) => current().mouse.setMode(mode),
    setCursor(cursor) {
      if (cursor === shownCursor) return;
      shownCursor = cursor;
      attempt('set the pointer', () =>
        typeof cursor === 'string'
          ? sdl.mouse.setCursor(cursor)
          : sdl.mouse.setCursorImage(...pictureOf(cursor.image), cursor.x, cursor.y),
      );
    },
    movePointer: (x, y) => current().mouse.moveTo(x, y),
    openUrl,
    rumble: (gamepad, low, high, milliseconds) => controllers.rumble(gamepad, low, high, milliseconds),
    clipboard: () => attempt('read the clipboard', () => sdl.clipboard.text) ?? '',
    setClipboard: (text) => attempt('write the clipboard', () => sdl.clipboard.setText(text)),
  };
}
