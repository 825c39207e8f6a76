import { fn, type FunctionDeclaration, LuaTable, t, type TableDeclaration } from '../../../lua';
import { FRAMES_PER_SECOND } from '../../../runtime/clock';
import { loveModule } from '../declare';
import { type ImageData, imageDataType } from '../image/image-data';
import type { LoveNeeds } from '../services';
import { constant, setting } from '../setting';
import { exactNumber } from '../values';
import { DEFAULT_FLAGS, type Flags } from './love-window';
import { frameOf } from './pictures';
import { ask, type Asking } from './question';

// prettier-ignore
const COMMON_SIZES = [[3840, 2160], [2560, 1440], [1920, 1080], [1600, 900], [1280, 720], [1024, 768], [800, 600], [640, 480]];

const fullscreenType = t.oneOf('desktop', 'exclusive', 'normal');
const flag = (name: string) => t.boolean(name).optional();
const whole = (name: string) => t.integer(name).optional();
const givenFlags = t.record({
  ...{ fullscreen: flag('fullscreen'), fullscreentype: fullscreenType('fullscreentype').optional() },
  ...{ vsync: t.either(exactNumber, t.boolean)('vsync').optional(), msaa: whole('msaa') },
  ...{ stencil: flag('stencil'), depth: t.either(exactNumber, t.boolean)('depth').optional() },
  ...{ resizable: flag('resizable'), minwidth: whole('minwidth'), minheight: whole('minheight') },
  ...{ borderless: flag('borderless'), centered: flag('centered'), display: whole('display') },
  ...{ highdpi: flag('highdpi'), usedpiscale: flag('usedpiscale'), x: whole('x'), y: whole('y') },
});
type GivenFlags = Parameters<typeof givenFlags.write>[0];

const [width, height] = [t.integer('width'), t.integer('height')];
const succeeded = [t.boolean('succeeded')] as const;

const asking = (name: string, doc: string, call: () => boolean): FunctionDeclaration =>
  fn(name, { doc, results: [t.boolean('answer')], call });

export function windowModule(
  services: Asking & LoveNeeds<'loveWindow' | 'screen' | 'window'>,
): TableDeclaration {
  const { input, loveWindow, screen, window } = services;
  const state = {
    title: 'Untitled',
    maySleep: false,
    shape: 'normal',
    icon: undefined as ImageData | undefined,
  };

  function setMode(
    base: Flags,
    width: number | undefined,
    height: number | undefined,
    given?: GivenFlags,
  ): boolean {
    const flags = {
      ...base,
      ...Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined)),
    };
    const size =
      width === undefined ? undefined : { width: Math.max(width, 0), height: Math.max(height ?? 0, 0) };
    loveWindow.open(
      { ...flags, vsync: Number(flags.vsync), depth: Number(flags.depth), msaa: 0 },
      size,
      (given?.x ?? given?.y) !== undefined,
    );
    return true;
  }

  const reshaping = (name: string, doc: string, shape: 'maximized' | 'minimized' | 'normal') =>
    fn(name, { doc, call: () => window.arrange({ shape: (state.shape = shape) }) });

  return loveModule('window', [
    fn('setMode', {
      doc: "Sets the screen's size, and how the window is.",
      params: [width, height, givenFlags('flags').optional()],
      results: succeeded,
      call: (width, height, given) => setMode(DEFAULT_FLAGS, width, height, given),
    }),
    fn('updateMode', {
      doc: 'As `setMode`, but what is left out stays, the size too.',
      params: [t.either(t.integer, givenFlags)('width'), height.optional(), givenFlags('flags').optional()],
      results: succeeded,
      call: (first, height, given) =>
        typeof first === 'number'
          ? setMode(loveWindow.flags, first, height, given)
          : setMode(loveWindow.flags, undefined, undefined, first),
    }),
    fn('getMode', {
      doc: "The screen's size, and the flags.",
      results: [width, height, t.table('flags')],
      call: () =>
        [
          screen.drawn.width,
          screen.drawn.height,
          LuaTable.fromRecord({ ...loveWindow.flags, refreshrate: FRAMES_PER_SECOND }),
        ] as const,
    }),
    fn('setFullscreen', {
      doc: 'With the type "desktop" the screen takes the size of that.',
      params: [t.boolean('fullscreen'), fullscreenType('type').optional()],
      results: succeeded,
      call(fullscreen, type = loveWindow.flags.fullscreentype) {
        loveWindow.setFullscreen(fullscreen, type);
        return true;
      },
    }),
    fn('getFullscreen', {
      doc: 'What the game asked for.',
      results: [t.boolean('fullscreen'), fullscreenType('type')],
      call: () => [loveWindow.flags.fullscreen, loveWindow.flags.fullscreentype] as const,
    }),
    fn('getFullscreenModes', {
      doc: "The desktop's size, and common ones below it. Any size is scaled to fit.",
      results: [t.list(t.record({ width: t.integer, height: t.integer }))('modes')],
      call() {
        const { desktop } = loveWindow;
        const smaller = COMMON_SIZES.filter(
          ([width, height]) => width < desktop.width && height <= desktop.height,
        );
        return [desktop, ...smaller.map(([width, height]) => ({ width, height }))];
      },
    }),
    fn('getDesktopDimensions', {
      doc: "The monitor's size.",
      results: [width, height],
      call() {
        const { width, height } = loveWindow.desktop;
        return [width, height] as const;
      },
    }),
    fn('getSafeArea', {
      doc: 'The whole screen.',
      results: [t.integer('x'), t.integer('y'), width, height],
      call: () => [0, 0, screen.drawn.width, screen.drawn.height] as const,
    }),
    fn('setPosition', {
      doc: 'Moves the window on the desktop.',
      params: [t.integer('x'), t.integer('y')],
      call(x, y) {
        loveWindow.flags = { ...loveWindow.flags, x, y };
        window.arrange({ position: { x, y } });
      },
    }),
    fn('getPosition', {
      doc: 'Where the game last put the window.',
      results: [t.integer('x'), t.integer('y'), t.integer('display')],
      call: () => [loveWindow.flags.x, loveWindow.flags.y, 1] as const,
    }),
    fn('setVSync', {
      doc: 'Only remembered: frames come 60 times a second.',
      params: [t.either(exactNumber, t.boolean)('vsync')],
      call: (vsync) => void (loveWindow.flags = { ...loveWindow.flags, vsync: Number(vsync) }),
    }),
    fn('getVSync', {
      doc: 'What was asked for.',
      results: [t.integer('vsync')],
      call: () => loveWindow.flags.vsync,
    }),
    fn('setIcon', {
      doc: "Sets the window's icon.",
      params: [imageDataType('icon')],
      results: succeeded,
      call(icon) {
        window.setIcon(frameOf((state.icon = icon).toSurface()));
        return true;
      },
    }),
    fn('getIcon', {
      doc: 'What `setIcon` was given.',
      results: [imageDataType('icon').optional()],
      call: () => state.icon,
    }),
    ...setting('setTitle', 'getTitle', "Sets the window's title.", t.text, state, 'title', () =>
      window.setTitle(state.title),
    ),
    ...setting(
      'setDisplaySleepEnabled',
      'isDisplaySleepEnabled',
      'Only remembered.',
      t.boolean,
      state,
      'maySleep',
    ),
    reshaping('maximize', 'Makes the window fill the desktop.', 'maximized'),
    reshaping('minimize', 'Puts the window away.', 'minimized'),
    reshaping('restore', 'Undoes either.', 'normal'),
    asking('isMaximized', 'Whether the game has maximized it.', () => state.shape === 'maximized'),
    asking(
      'isMinimized',
      'Whether the game has minimized it, and it is still without the focus.',
      () => state.shape === 'minimized' && !input.current.hasFocus,
    ),
    asking('isOpen', 'Whether there is a window to draw in.', () => loveWindow.isOpen),
    asking('isVisible', 'As `isOpen`.', () => loveWindow.isOpen),
    asking('hasFocus', 'Whether keys go to the window.', () => input.current.hasFocus),
    asking('hasMouseFocus', 'As `hasFocus`.', () => input.current.hasFocus),
    fn('close', {
      doc: 'Stops drawing, until `setMode`. The window itself stays.',
      call: () => void (loveWindow.isOpen = false),
    }),
    fn('requestAttention', { doc: 'Makes the window flash.', call: () => window.arrange({ flashes: true }) }),
    ...['toPixels', 'fromPixels'].map((name) =>
      fn(name, {
        doc: "The same numbers: a unit is one of the screen's pixels.",
        params: [t.number('values').rest()],
        results: [t.number('values').rest()],
        call: (values) => values.slice(0, 2),
      }),
    ),
    constant('getDPIScale', '1.', 1),
    constant('getNativeDPIScale', '1.', 1),
    constant('getDisplayCount', '1: the monitor that the window is on.', 1),
    constant('getDisplayName', '"Display".', 'Display'),
    constant('getDisplayOrientation', '"unknown".', 'unknown'),
    fn('showMessageBox', {
      doc: 'Shows a message over the game, and waits. With a list of buttons it gives the number of the chosen one.',
      params: [t.text('title'), t.text('message'), t.either(t.table, t.string)('buttons').optional()],
      results: [t.value('answer')],
      *task(title, message, list) {
        const text = `${title}\n\n${message}`;
        if (typeof list !== 'object')
          return (yield* ask(services, { text, buttons: ['OK'], first: 0, escape: 0 })) === 0;
        const buttons = t.list(t.text).read(list);
        if (!Array.isArray(buttons) || buttons.length === 0)
          throw new Error('there must be a list of button names');
        const numbered = (name: string, fallback: number) => Number(list.getField(name) ?? fallback) - 1;
        return (
          1 +
          (yield* ask(services, {
            text,
            buttons,
            first: numbered('enterbutton', 1),
            escape: numbered('escapebutton', 0),
          }))
        );
      },
    }),
  ]);
}
