import { languageOf } from '../../../runtime/game-window';
import { letterbox } from '../../../engine/images/letterbox';
import { fn, t, type TableDeclaration } from '../../../lua';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { RESIZE_MODES } from '../../../runtime/screen-fit';
import type { Needs } from '../../../runtime/services';

const size = [t.integer('width'), t.integer('height')] as const;

export function engineWindowTable({
  input,
  overlays,
  platform,
  screen,
  screenFit,
  window,
}: Needs<'input' | 'overlays' | 'platform' | 'screen' | 'screenFit' | 'window'>): TableDeclaration {
  const box = () => letterbox(screen.drawn, window.describeWindow());
  return {
    name: 'Engine',
    doc: 'The window, and what the engine draws over the game.',
    functions: [
      fn('resize', {
        doc: "Gives the game's screen another size, which clears it.",
        params: size,
        call: (width, height) => screenFit.setBase({ width, height }),
      }),
      fn('setResizeMode', {
        doc: 'Says what fills a window of another shape or size: bars, a screen that is wider or taller, or more pixels both ways.',
        params: [t.oneOf(...RESIZE_MODES)('mode')],
        call: (mode) => screenFit.setMode(mode),
      }),
      fn('hasFocus', {
        doc: 'Whether the window has the keyboard.',
        results: [t.boolean('focused')],
        call: () => input.devices().hasFocus,
      }),
      fn('setTitle', {
        doc: "Sets the window's title.",
        params: [t.text('title')],
        call: (title) => window.setTitle(title),
      }),
      fn('windowSize', {
        doc: "The window's size in its own pixels.",
        results: size,
        call() {
          const { width, height } = window.describeWindow();
          return [width, height] as const;
        },
      }),
      fn('scale', {
        doc: 'Window pixels for each game pixel.',
        results: [t.number('scale')],
        call: () => box().width / screen.drawn.width,
      }),
      fn('offset', {
        doc: "Where the game's top left corner is in the window, beside the letterbox bars.",
        results: [t.integer('x'), t.integer('y')],
        call() {
          const { x, y } = box();
          return [x, y] as const;
        },
      }),
      fn('refreshRate', {
        doc: "The monitor's rate. Frames are 1/60 s whatever it is.",
        results: [t.number('hertz')],
        call: () => window.describeWindow().refreshRate,
      }),
      fn('isFullscreen', {
        doc: 'Whether the window fills the monitor.',
        results: [t.boolean('fullscreen')],
        call: () => window.describeWindow().fullscreen,
      }),
      fn('setFullscreen', {
        doc: 'Enters or leaves fullscreen.',
        params: [t.boolean('fullscreen')],
        call: (fullscreen) => window.setFullscreen(fullscreen),
      }),
      fn('setLetterbox', {
        doc: 'Fills the bars beside the game with a colour, or tiles them with an image as it is now. Nil is black.',
        params: [t.either(colorType, imageType)('fill').optional()],
        call(fill) {
          if (typeof fill === 'number') window.setBars({ width: 1, height: 1, pixels: Uint32Array.of(fill) });
          else
            window.setBars(fill && { width: fill.width, height: fill.height, pixels: fill.read().slice() });
        },
      }),
      fn('shake', {
        doc: 'Shakes the shown picture, less and less over the time given.',
        params: [t.number('pixels'), t.number('seconds')],
        call: (pixels, seconds) => overlays.shake(pixels, seconds),
      }),
      fn('notify', {
        doc: 'Shows a message at the top right for a while.',
        params: [t.text('text'), t.number('seconds').or(3)],
        call: (text, seconds) => overlays.notify(text, seconds),
      }),
      fn('debugText', {
        doc: 'Shows text at the top left until it is replaced, or removed with nil.',
        params: [t.text('text').optional()],
        call: (text) => void (overlays.debugText = text),
      }),
      fn('language', {
        doc: 'The user\'s language and, if known, country, such as "pt" and "BR".',
        results: [t.text('language'), t.text('country').optional()],
        call: () => languageOf(platform.locale()),
      }),
      fn('clipboard', {
        doc: 'The text on the clipboard.',
        results: [t.text('text')],
        call: () => window.clipboard(),
      }),
      fn('setClipboard', {
        doc: 'Puts text on the clipboard.',
        params: [t.text('text')],
        call: (text) => window.setClipboard(text),
      }),
    ],
  };
}
