import { TURN } from '../../../engine/canvas/path';
import { Vertex } from '../../../engine/render/batch';
import { fn, type FunctionDeclaration, LuaTable, t, type BorrowedArguments } from '../../../lua';
import { channelsIn, clampChannels, numberAt, numberOf, pixelOf } from './colors';
import { drawLine } from './line';
import { Outline } from './outline';
import type { Painter } from './painter';

const QUARTER = Math.PI / 2;
/** The chord of a closed arc that is narrower than this would make a spike of its corners. */
const MIN_CLOSED_SWEEP = TURN / 90;
/** A rounded rectangle keeps this much of each side straight. */
const MIN_HALF_SIDE = 0.01;

type Mode = 'fill' | 'line';
type ArcKind = 'pie' | 'open' | 'closed';

const outline = new Outline();
const { arc } = outline;

/** Makes the outline of x and y of each point, which are a call's arguments or the items of its only one. */
function readOutline({ values, count }: BorrowedArguments, least: number): Outline {
  const isList = count === 1 && values[0] instanceof LuaTable;
  const list = isList ? (values[0] as LuaTable).array : values;
  const first = isList ? 1 : 0;
  const end = isList ? list.length : count;
  if (end - first < 2 * least) throw new Error(`it needs at least ${least} points`);
  outline.count = 0;
  if ((end - first) % 2 !== 0) throw new Error('each point needs both x and y');
  for (let index = first; index < end; index++) {
    const value = list[index];
    const at = (index - first) & 1 ? 2 * outline.count - 1 : outline.add();
    outline.points[at] = typeof value === 'number' ? value : numberOf(value, 'a coordinate');
  }
  return outline;
}

export function shapeFunctions(painter: Painter): FunctionDeclaration[] {
  const { state } = painter;

  function addVertices(primitive: 'triangleFan' | 'points'): void {
    const batch = painter.begin(primitive);
    const { points, count } = outline;
    for (let index = 0; index < count; index++) {
      const at = batch.append(state.pixel);
      batch.floats[at] = points[2 * index];
      batch.floats[at + Vertex.Y] = points[2 * index + 1];
    }
  }

  function drawPolygon(mode: Mode): void {
    if (mode === 'line') {
      outline.addCopy(0);
      return drawLine(painter, outline);
    }
    outline.reach = 0;
    if (painter.culls(outline)) return;
    addVertices('triangleFan');
    painter.drawBatch();
  }

  /** For a whole ellipse of the arc's size. */
  const countSegments = (): number =>
    Math.max(Math.min(Math.sqrt((arc.radiusX + arc.radiusY) * 10 * state.pixelScale), 2 ** 16) | 0, 8);

  function setArc(x: number, y: number, radiusX: number, radiusY: number): void {
    outline.count = 0;
    arc.x = x;
    arc.y = y;
    arc.radiusX = radiusX;
    arc.radiusY = radiusY;
  }

  function drawEllipse(mode: Mode, segments = countSegments()): void {
    if (mode === 'fill') outline.addCentre();
    outline.addEllipse(Math.max(segments, 1));
    if (mode === 'fill') outline.addCopy(1);
    drawPolygon(mode);
  }

  // prettier-ignore
  function drawArc(mode: Mode, kind: ArcKind, x: number, y: number, radius: number, start: number, end: number, wanted?: number): void {
    setArc(x, y, radius, radius);
    const sweep = Math.abs(Math.fround(Math.fround(end) - Math.fround(start)));
    const segments = wanted ?? Math.floor(countSegments() * Math.min(sweep / TURN, 1) + 0.5) | 0;
    if (segments <= 0 || !(sweep > 0)) return;
    if (sweep >= Math.fround(TURN)) return drawEllipse(mode, segments);
    arc.start = start;
    arc.step = (end - start) / segments;
    if (kind === 'pie') outline.addCentre();
    outline.addArc(segments + 1);
    const isOpen = kind === 'open' || (kind === 'closed' && sweep < MIN_CLOSED_SWEEP);
    if (mode === 'line' && isOpen) drawLine(painter, outline);
    else drawPolygon(mode);
  }

  // prettier-ignore
  function drawRectangle(mode: Mode, x: number, y: number, width: number, height: number, radiusX?: number, radiusY?: number, wanted?: number): void {
    outline.count = 0;
    const isRounded = radiusX !== undefined && radiusX > 0 && (radiusY ?? radiusX) > 0;
    if (!isRounded) {
      for (let corner = 0; corner < 4; corner++) {
        const at = outline.add();
        outline.points[at] = x + (corner >> 1) * width;
        outline.points[at + 1] = y + (corner === 1 || corner === 2 ? height : 0);
      }
      if (mode === 'line') return drawPolygon(mode);
      addVertices('triangleFan');
      return painter.drawBox();
    }
    arc.radiusX = Math.min(radiusX, Math.abs(width / 2));
    arc.radiusY = Math.min(radiusY ?? radiusX, Math.abs(height / 2));
    const segments = Math.max(((wanted ?? countSegments()) / 4) | 0, 1) + 1;
    arc.radiusX = radiusX;
    arc.radiusY = radiusY ?? radiusX;
    if (width >= 2 * MIN_HALF_SIDE) arc.radiusX = Math.min(arc.radiusX, width / 2 - MIN_HALF_SIDE);
    if (height >= 2 * MIN_HALF_SIDE) arc.radiusY = Math.min(arc.radiusY, height / 2 - MIN_HALF_SIDE);
    arc.step = QUARTER / segments;
    for (let corner = 0; corner < 4; corner++) {
      arc.x = corner === 1 || corner === 2 ? x + width - arc.radiusX : x + arc.radiusX;
      arc.y = corner < 2 ? y + arc.radiusY : y + height - arc.radiusY;
      arc.start = (corner + 2) * QUARTER;
      outline.addArc(segments + 1);
    }
    drawPolygon(mode);
  }

  function drawPoints(given: BorrowedArguments): void {
    const first = given.values[0];
    if (given.count === 1 && first instanceof LuaTable && first.get(1) instanceof LuaTable)
      return drawColoredPoints(first);
    readOutline(given, 0);
    addVertices('points');
    painter.drawPoints();
  }

  function drawColoredPoints({ array }: LuaTable): void {
    const batch = painter.begin('points');
    for (let index = 1; index < array.length; index++) {
      const point = array[index];
      if (!(point instanceof LuaTable)) throw new Error(`point ${index} must be a table, as the first is`);
      const channels = clampChannels(channelsIn(point, 3, 1));
      for (let channel = 0; channel < 4; channel++) channels[channel] *= state.color[channel];
      const at = batch.append(pixelOf(channels, false));
      batch.floats[at] = numberAt(point, 1);
      batch.floats[at + Vertex.Y] = numberAt(point, 2);
    }
    painter.drawPoints();
  }

  const mode = t.oneOf<Mode>('fill', 'line')('mode');
  const [x, y, radius] = [t.number('x'), t.number('y'), t.number('radius')];
  const segments = t.integer('segments').optional();
  const coordinates = t.value('coordinates').borrowedRest();
  const angles = [t.number('start'), t.number('end')] as const;
  return [
    fn('rectangle', {
      doc: 'Draws a rectangle, whose corners may be rounded.',
      params: [
        mode,
        x,
        y,
        t.number('width'),
        t.number('height'),
        t.number('radiusX').optional(),
        t.number('radiusY').optional(),
        segments,
      ],
      call: drawRectangle,
    }),
    fn('circle', {
      doc: 'Draws a circle.',
      params: [mode, x, y, radius, segments],
      call(mode, x, y, radius, segments) {
        setArc(x, y, radius, radius);
        drawEllipse(mode, segments);
      },
    }),
    fn('ellipse', {
      doc: 'Draws an ellipse.',
      params: [mode, x, y, t.number('radiusX'), t.number('radiusY').optional(), segments],
      call(mode, x, y, radiusX, radiusY, segments) {
        setArc(x, y, radiusX, radiusY ?? radiusX);
        drawEllipse(mode, segments);
      },
    }),
    fn('arc', {
      doc: 'Draws a slice of a circle.',
      params: [mode, x, y, radius, ...angles, segments],
      call: (mode, x, y, radius, start, end, segments) =>
        drawArc(mode, 'pie', x, y, radius, start, end, segments),
    }),
    fn('arc', {
      doc: 'Draws a part of a circle.',
      params: [
        mode,
        t.oneOf<ArcKind>('pie', 'open', 'closed')('kind').deciding(),
        x,
        y,
        radius,
        ...angles,
        segments,
      ],
      call: drawArc,
    }),
    fn('polygon', {
      doc: 'Draws a polygon through points, which may be in a list. A filled one must be convex.',
      params: [mode, coordinates],
      call(mode, given) {
        readOutline(given, 3);
        drawPolygon(mode);
      },
    }),
    fn('line', {
      doc: 'Draws a line through points, which may be in a list.',
      params: [coordinates],
      call: (given) => drawLine(painter, readOutline(given, 2)),
    }),
    fn('points', {
      doc: 'Draws points, which may be in a list. There each may be a list of its own, with a colour.',
      params: [coordinates],
      call: drawPoints,
    }),
  ];
}
