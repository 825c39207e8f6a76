import { messageOf } from '../../../base/errors';
import { BLACK } from '../../../engine/images/color';
import {
  callLua,
  callLuaTask,
  fn,
  type FunctionDeclaration,
  isFunction,
  t,
  Userdata,
  type Value,
} from '../../../lua';
import { encode, ENCODINGS } from '../image/files';
import { ImageData, imageDataType } from '../image/image-data';
import type { LoveNeeds } from '../services';
import type { Painter } from './painter';
import { SCREEN } from './state';

/** The screen, and showing it. */
export function frameFunctions(
  { state }: Painter,
  { files, loveWindow, screen, terminal }: LoveNeeds<'files' | 'loveWindow' | 'screen' | 'terminal'>,
): FunctionDeclaration[] {
  /** Paths, functions and channels that wait for a screenshot. */
  const requests: Value[] = [];
  const encodingOf = (path: string) =>
    ENCODINGS.find((encoding) => path.toLowerCase().endsWith(`.${encoding}`));
  const pushOf = (channel: Value) =>
    channel instanceof Userdata &&
    channel.metatable?.getField('__name') === 'Channel' &&
    channel.metatable.getField('push');

  function save(image: ImageData, path: string): void {
    try {
      files.write(path, encode(image, encodingOf(path)!));
    } catch (error) {
      terminal.warnOnce(`the screenshot was not saved: ${messageOf(error)}`);
    }
  }

  const [width, height] = [t.integer('width'), t.integer('height')];
  const sizes = (word: string) => {
    const doc = "Of the screen. One of LÖVE's units is always one of its pixels.";
    return [
      fn(`get${word}Width`, { doc, results: [width], call: () => screen.drawn.width }),
      fn(`get${word}Height`, { doc, results: [height], call: () => screen.drawn.height }),
      fn(`get${word}Dimensions`, {
        doc,
        results: [width, height],
        call: () => [screen.drawn.width, screen.drawn.height] as const,
      }),
    ];
  };
  const hasWindow = {
    doc: 'Whether there is a window to draw in.',
    results: [t.boolean('is')],
    call: () => loveWindow.isOpen,
  } as const;
  return [
    ...sizes(''),
    ...sizes('Pixel'),
    fn('getDPIScale', { doc: "The screen's pixels to a unit.", results: [t.number('scale')], call: () => 1 }),
    fn('isActive', hasWindow),
    fn('isCreated', hasWindow),
    fn('present', {
      doc: 'Shows what was drawn.',
      *task() {
        if (state.options.targets !== SCREEN)
          throw new Error('a canvas is still being drawn on: call setCanvas() first');
        if (loveWindow.wantsGammaCorrection)
          terminal.warnOnce('the game is drawn without the gamma correction that conf.lua asks for');
        for (const request of requests.splice(0)) {
          const { width, height, pixels } = screen.drawn;
          const image = ImageData.fromFrame({ width, height, pixels: pixels.map((pixel) => pixel | BLACK) });
          if (typeof request === 'string') save(image, request);
          else if (isFunction(request)) yield* callLuaTask(request, imageDataType.write(image));
          else callLua(pushOf(request), request, imageDataType.write(image));
        }
        state.statistics.endFrame();
        yield* loveWindow.present();
      },
    }),
    fn('captureScreenshot', {
      doc: 'Once the frame is drawn, saves it, or gives it as an ImageData to a function or a Channel.',
      params: [t.either(t.text, t.value)('destination')],
      call(request) {
        if (typeof request === 'string' ? !encodingOf(request) : !isFunction(request) && !pushOf(request))
          throw new Error('it needs a function, a Channel, or a path that ends in .png or .tga');
        requests.push(request);
      },
    }),
  ];
}
