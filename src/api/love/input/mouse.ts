import { clamp } from '../../../base/numbers';
import type { MouseButton } from '../../../engine/input/events';
import { fn, t, type TableDeclaration } from '../../../lua';
import { type Cursor, SYSTEM_CURSORS } from '../../../runtime/game-window';
import { loveModule, loveType } from '../declare';
import type { EventQueue } from '../event';
import { fileSource } from '../filesystem/file-data';
import { surfaceFrom } from '../image/files';
import { imageDataType } from '../image/image-data';
import type { LoveNeeds } from '../services';
import { constant, setting } from '../setting';
import { frameOf } from '../window/pictures';

const NUMBERS: Record<MouseButton, number> = { left: 1, right: 2, middle: 3, back: 4, forward: 5 };
/** Clicks count as one series within these, as SDL's do. */
const [SERIES_SECONDS, SERIES_PIXELS] = [0.5, 32];

const cursorType = loveType<{ cursor: Cursor }>('Cursor');

export class Mouse {
  x = 0;
  y = 0;
  readonly held = new Set<number>();
  private series = { button: 0, time: 0, x: 0, y: 0, clicks: 0 };

  constructor(private readonly events: EventQueue) {}

  move(x: number, y: number, dx = x - this.x, dy = y - this.y): void {
    [this.x, this.y] = [x, y];
    if (dx !== 0 || dy !== 0) this.events.push('mousemoved', x, y, dx, dy, false);
  }

  set(name: MouseButton, down: boolean, time: number): void {
    const { x, y, series } = this;
    const button = NUMBERS[name];
    if (down === this.held.has(button)) return;
    this.held[down ? 'add' : 'delete'](button);
    const goesOn =
      series.button === button &&
      time - series.time < SERIES_SECONDS &&
      Math.max(Math.abs(x - series.x), Math.abs(y - series.y)) <= SERIES_PIXELS;
    if (down) this.series = { button, time, x, y, clicks: goesOn ? series.clicks + 1 : 1 };
    const clicks = this.series.button === button ? this.series.clicks : 1;
    this.events.push(down ? 'mousepressed' : 'mousereleased', x, y, button, false, clicks);
  }
}

export function mouseTables(
  mouse: Mouse,
  { files, screen, window }: LoveNeeds<'files' | 'screen' | 'window'>,
): TableDeclaration[] {
  const mode = { visible: true, relative: false, grabbed: false };
  const systemCursors = new Map(SYSTEM_CURSORS.map((cursor) => [cursor, { cursor }]));
  let shown: { cursor: Cursor } | undefined;
  let sent = { ...mode };
  const [x, y] = [t.number('x'), t.number('y')];

  /** Games set these in every frame, and the window is another thread's. */
  function applyMode(): void {
    if (JSON.stringify(mode) !== JSON.stringify(sent)) window.setMouseMode((sent = { ...mode }));
  }

  function moveTo(x: number, y: number): void {
    mouse.x = clamp(Math.trunc(x) || 0, 0, screen.drawn.width - 1);
    mouse.y = clamp(Math.trunc(y) || 0, 0, screen.drawn.height - 1);
    window.movePointer(mouse.x, mouse.y);
  }

  return [
    loveModule('mouse', [
      fn('getPosition', {
        doc: 'Where the pointer is.',
        results: [x, y],
        call: () => [mouse.x, mouse.y] as const,
      }),
      fn('getX', { doc: 'How far right the pointer is.', results: [x], call: () => mouse.x }),
      fn('getY', { doc: 'How far down the pointer is.', results: [y], call: () => mouse.y }),
      fn('setPosition', { doc: 'Moves the pointer.', params: [x, y], call: moveTo }),
      fn('setX', { doc: 'Moves the pointer across.', params: [x], call: (x) => moveTo(x, mouse.y) }),
      fn('setY', { doc: 'Moves the pointer up or down.', params: [y], call: (y) => moveTo(mouse.x, y) }),
      fn('isDown', {
        doc: 'Whether any of these buttons is held: 1 is the left, 2 the right and 3 the middle.',
        params: [t.either(t.integer, t.list(t.integer))('buttons').rest()],
        results: [t.boolean('isDown')],
        call: (buttons) => buttons.flat().some((button) => mouse.held.has(button)),
      }),
      ...setting(
        'setVisible',
        'isVisible',
        'Shows or hides the pointer.',
        t.boolean,
        mode,
        'visible',
        applyMode,
      ),
      ...setting(
        'setGrabbed',
        'isGrabbed',
        'Keeps the pointer in the window.',
        t.boolean,
        mode,
        'grabbed',
        applyMode,
      ),
      ...setting(
        'setRelativeMode',
        'getRelativeMode',
        'Reports only how the mouse moves.',
        t.boolean,
        mode,
        'relative',
        applyMode,
      ),
      constant('isCursorSupported', 'True.', true),
      fn('newCursor', {
        doc: 'A pointer made of a picture, with the pixel that points.',
        params: [
          t.either(imageDataType, fileSource)('picture'),
          t.integer('hotX').or(0),
          t.integer('hotY').or(0),
        ],
        results: [cursorType('cursor')],
        call(source, x, y) {
          const image = frameOf(surfaceFrom(files, source));
          return { cursor: { image, x: clamp(x, 0, image.width - 1), y: clamp(y, 0, image.height - 1) } };
        },
      }),
      fn('getSystemCursor', {
        doc: "One of the desktop's own pointers.",
        params: [t.oneOf(...SYSTEM_CURSORS)('name')],
        results: [cursorType('cursor')],
        call: (name) => systemCursors.get(name)!,
      }),
      fn('setCursor', {
        doc: 'Sets the pointer, or with nil the usual one.',
        params: [cursorType('cursor').optional()],
        call(wanted) {
          if (wanted !== shown) window.setCursor((shown = wanted)?.cursor ?? 'arrow');
        },
      }),
      fn('getCursor', {
        doc: 'What `setCursor` was given.',
        results: [cursorType('cursor').optional()],
        call: () => shown,
      }),
    ]),
    cursorType.methods([
      fn('getType', {
        doc: 'Its name, or "image".',
        params: [cursorType('self')],
        results: [t.string('type')],
        call: ({ cursor }) => (typeof cursor === 'string' ? cursor : 'image'),
      }),
    ]),
  ];
}
