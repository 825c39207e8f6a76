import type { Rectangle, Point } from '../../../base/geometry';
import type { Field } from '../../documents/field';
import { MAX_SIDE } from '../../images/surface';
import { type Layout, MAX_MAP_SIDE, ORIENTATIONS } from '../model';
import { alongStagger, measureStagger, toPixel } from '../projection';

export function readArea(field: Field, fallback?: Rectangle): Rectangle {
  const [x, y] = [...'xy'].map((key) => field.get(key).integer(-(2 ** 30), 2 ** 30, 0));
  return {
    x,
    y,
    width: field.get('width').integer(1, MAX_MAP_SIDE, fallback?.width),
    height: field.get('height').integer(1, MAX_MAP_SIDE, fallback?.height),
  };
}

const chunksIn = (group: Field): Field[] =>
  group
    .get('layers')
    .items()
    .flatMap((layer) => layer.get('chunks').items().concat(chunksIn(layer)));

/** An infinite map is as large as its chunks, and the cell 0, 0 moves only if one lies before it. */
function measure(file: Field): Rectangle {
  const chunks = chunksIn(file).map((chunk) => readArea(chunk));
  if (chunks.length === 0) return readArea(file);
  const x = chunks.reduce((min, chunk) => Math.min(min, chunk.x), 0);
  const y = chunks.reduce((min, chunk) => Math.min(min, chunk.y), 0);
  const width = chunks.reduce((max, chunk) => Math.max(max, chunk.x + chunk.width - x), 1);
  const height = chunks.reduce((max, chunk) => Math.max(max, chunk.y + chunk.height - y), 1);
  return { x, y, width, height };
}

/** Where Tiled's pixel 0, 0 is among the map's, which start at the corner of the box around it. */
export function originOf(file: Field, layout: Layout, area: Rectangle): Point {
  const { stagger, orientation, tileWidth } = layout;
  if (stagger) {
    const { half, step } = measureStagger(layout, stagger);
    const [stepX, stepY] = alongStagger(stagger, 2 * half, step);
    return { x: -area.x * stepX, y: -area.y * stepY };
  }
  const [x, y] = toPixel(layout, -area.x, -area.y);
  return { x: orientation === 'isometric' ? x - (file.get('height').number(0) * tileWidth) / 2 : x, y };
}

export function readLayout(file: Field): { layout: Layout; area: Rectangle } {
  const orientation = file.get('orientation').oneOf(ORIENTATIONS);
  const isStaggered = orientation === 'staggered' || orientation === 'hexagonal';
  const [tileWidth, tileHeight] = ['tilewidth', 'tileheight'].map((key) =>
    file.get(key).integer(isStaggered ? 2 : 1, MAX_SIDE),
  );
  const area = measure(file);
  const layout: Layout = { orientation, width: area.width, height: area.height, tileWidth, tileHeight };
  if (orientation === 'oblique') {
    const [skewX, skewY] = ['skewx', 'skewy'].map((key) => file.get(key).integer(-MAX_SIDE, MAX_SIDE, 0));
    if (skewX * skewY === tileWidth * tileHeight) file.fail('"skewx" and "skewy" leave the cells no area');
    Object.assign(layout, { skewX, skewY });
  }
  if (isStaggered) {
    const axis = file.get('staggeraxis').oneOf(['x', 'y'], 'y');
    const shiftsEven = file.get('staggerindex').oneOf(['odd', 'even'], 'odd') === 'even';
    const side = file.get('hexsidelength');
    layout.stagger = {
      axis,
      shiftsEven: shiftsEven === (area[axis] % 2 === 0),
      sideLength: orientation === 'hexagonal' ? side.integer(0, MAX_SIDE, 0) : 0,
    };
    if (measureStagger(layout, layout.stagger).step < 1)
      side.fail('"hexsidelength" leaves the cells no area');
  }
  return { layout, area };
}
