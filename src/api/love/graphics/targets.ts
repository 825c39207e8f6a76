import { callLua, fn, type FunctionDeclaration, LuaTable, t, type Value } from '../../../lua';
import { canvasType, LoveCanvas } from './canvas';
import { channelsIn, channelsOf, colorTable, pixelOf, RGB } from './colors';
import { STENCIL_ACTIONS, wordOf } from './modes';
import type { Painter } from './painter';
import { SCREEN, type Target, type Targets } from './state';

export const MAX_TARGETS = 8;

function targetOf(value: Value, slice?: Value, level: Value = 1): Target {
  if (value instanceof LuaTable)
    return targetOf(
      value.get(1),
      value.getField('layer') ?? value.getField('face'),
      value.getField('mipmap'),
    );
  const canvas = canvasType.read(value);
  if (!(canvas instanceof LoveCanvas)) throw new Error(`a target must be a Canvas, not ${t.nameOf(value)}`);
  return {
    canvas,
    slice: canvas.checkSlice(typeof slice === 'number' ? slice | 0 : undefined),
    level: canvas.checkLevel(Number(level) | 0),
  };
}

function checked(targets: Targets): Targets {
  const { colors, depthStencil } = targets;
  if (colors.length === 0 && depthStencil)
    throw new Error('the engine cannot draw on a depth or stencil canvas alone');
  if (colors.length === 0) return SCREEN;
  if (colors.length > MAX_TARGETS) throw new Error(`at most ${MAX_TARGETS} canvases can be drawn on at once`);
  if (colors.some(({ canvas }) => canvas.isDepthStencil) || depthStencil?.canvas.isDepthStencil === false)
    throw new Error("a depth or stencil canvas belongs in the field 'depthstencil', and no other does");
  const [first, ...others] = [...colors, depthStencil ?? colors[0]].map(
    ({ canvas, level }) => canvas.pages(level)[0],
  );
  if (others.some(({ width, height }) => width !== first.width || height !== first.height))
    throw new Error('all the canvases must have the same size');
  return targets;
}

function targetsIn(table: LuaTable): Targets {
  const both = table.getField('depthstencil');
  const depthStencil = typeof both === 'object' ? targetOf(both) : undefined;
  const has = (buffer: string) =>
    depthStencil?.canvas.format.includes(buffer) ?? Boolean(both || table.getField(buffer));
  return {
    colors: table.toList().map((item) => targetOf(item)),
    depthStencil,
    hasStencil: has('stencil'),
    hasDepth: has('depth'),
  };
}

/** Canvases, each of which may be followed by its slice and its level. */
function targetsOf(values: Value[]): Targets {
  const colors: Target[] = [];
  for (let at = 0; at < values.length && values[at] !== undefined;) {
    const value = values[at++];
    const slice = (canvasType.read(value) as LoveCanvas).kind === '2d' ? undefined : values[at++];
    colors.push(targetOf(value, slice, typeof values[at] === 'number' ? values[at++] : 1));
  }
  return { colors, hasStencil: false, hasDepth: false };
}

function describe({ canvas, slice, level }: Target): LuaTable {
  const table = LuaTable.fromList([canvasType.write(canvas)]);
  if (canvas.kind !== '2d') table.setField(canvas.kind === 'cube' ? 'face' : 'layer', slice + 1);
  table.setField('mipmap', level + 1);
  return table;
}

/** Choosing what is drawn on, clearing it, and drawing in its stencil. */
export function targetFunctions({ state, output }: Painter): FunctionDeclaration[] {
  /** For each buffer a number is its new value, and false leaves it alone. */
  function clearBuffers(stencil: Value, depth: Value): void {
    output.prepare();
    output.clearBuffers(
      typeof stencil === 'number' ? stencil : stencil === false ? undefined : 0,
      typeof depth === 'number' ? depth : depth === false ? undefined : 1,
    );
  }

  function clear(color: number | undefined, stencil: Value, depth: Value): void {
    clearBuffers(stencil, depth);
    const count = Math.max(state.options.targets.colors.length, 1);
    for (let index = 0; color !== undefined && index < count; index++) output.clearColor(index, color);
  }

  const buffers = [t.value('stencil').optional(), t.value('depth').optional()] as const;
  const doc = 'Chooses what is drawn on: a canvas, or without one the screen.';
  return [
    fn('setCanvas', {
      doc,
      params: [canvasType('canvas').optional()],
      call: (canvas) =>
        state.setTargets(!canvas ? SCREEN : canvas.isDepthStencil ? checked(canvas.alone) : canvas.alone),
    }),
    fn('setCanvas', {
      doc,
      params: [t.value('canvas'), t.value('next'), t.value('more').rest()],
      call: (first, next, more) => state.setTargets(checked(targetsOf([first, next, ...more]))),
    }),
    fn('setCanvas', {
      doc,
      params: [t.table('targets').deciding()],
      call: (table) => state.setTargets(checked(targetsIn(table))),
    }),
    fn('getCanvas', {
      doc: 'What is drawn on, as `setCanvas` takes it.',
      results: [t.value('canvases').rest()],
      call() {
        const { colors, depthStencil } = state.options.targets;
        if (colors.length === 0) return [undefined];
        if (!depthStencil && colors.every(({ canvas, level }) => canvas.kind === '2d' && level === 0))
          return colors.map(({ canvas }) => canvasType.write(canvas));
        const table = LuaTable.fromList(colors.map(describe));
        table.setField('depthstencil', depthStencil && describe(depthStencil));
        return [table];
      },
    }),
    fn('clear', {
      doc: 'Makes the target transparent unless told false, and resets its stencil and depths.',
      params: [t.value('clearsColor').optional(), ...buffers],
      call(color, stencil, depth) {
        if (color !== undefined && typeof color !== 'boolean')
          throw new Error('a colour needs red, green and blue');
        clear(color === false ? undefined : 0, stencil, depth);
      },
    }),
    fn('clear', {
      doc: 'Fills the target with a colour, and resets its stencil and depths.',
      params: [RGB[0].deciding(), RGB[1], RGB[2], t.number('alpha').or(1), ...buffers],
      call: (red, green, blue, alpha, stencil, depth) =>
        clear(pixelOf(channelsOf(red, green, blue, alpha), true), stencil, depth),
    }),
    fn('clear', {
      doc: 'Fills each target with a colour of its own, and resets their stencils and depths.',
      params: [colorTable('color').deciding(), t.value('more').rest()],
      call(first, more) {
        let count = 0;
        while (count < more.length && (more[count] === undefined || more[count] instanceof LuaTable)) count++;
        clearBuffers(more[count], more[count + 1]);
        for (let index = 0; index < Math.max(state.options.targets.colors.length, 1); index++) {
          const color = index === 0 ? first : more[index - 1];
          if (color instanceof LuaTable && color.length() > 0)
            output.clearColor(index, pixelOf(channelsIn(color), true));
        }
      },
    }),
    fn('discard', {
      doc: "Says that the target's pixels are not needed. They are kept all the same.",
      call: () => undefined,
    }),
    fn('stencil', {
      doc: 'What a function draws changes the stencil in place of the pixels. That is cleared first, unless told to keep it.',
      params: [
        t.callback('draw'),
        wordOf(STENCIL_ACTIONS)('action').or('replace'),
        t.integer('value').or(1),
        t.value('keep').optional(),
      ],
      call(draw, action, value, keep) {
        if (!state.options.targets.hasStencil)
          throw new Error('the canvas has no stencil: choose it with setCanvas({ canvas, stencil = true })');
        if (keep !== true) clearBuffers(keep || 0, false);
        state.stencilAction = STENCIL_ACTIONS[action];
        state.writtenStencilValue = value;
        state.change();
        try {
          callLua(draw);
        } finally {
          state.stencilAction = undefined;
          state.change();
        }
      },
    }),
  ];
}
