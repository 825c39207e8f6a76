import type { Surface } from '../images/surface';
import type { Canvas } from './canvas';

/** x and y on the target, and then in the source. */
const NUMBERS_PER_CORNER = 4;

/** Draws textured triangles: of the corners that `triangles` names, from 1, or else of each three in turn. */
export function drawMesh(
  { shapes }: Canvas,
  target: Surface,
  source: Surface,
  corners: readonly number[],
  triangles: readonly number[] | undefined,
  tint: number,
): void {
  const count = corners.length / NUMBERS_PER_CORNER;
  if (!Number.isInteger(count))
    throw new Error(`each corner needs x, y, sourceX and sourceY, but there are ${corners.length} numbers`);
  const used = triangles?.length ?? count;
  if (used % 3 !== 0) throw new Error(`${used} corners do not make whole triangles`);
  const stray = triangles?.find((corner) => corner < 1 || corner > count);
  if (stray !== undefined) throw new Error(`there is no corner ${stray}: the mesh has ${count}`);

  shapes.on(target);
  shapes.begin('triangles');
  for (let index = 0; index < used; index++) {
    const at = (triangles ? triangles[index] - 1 : index) * NUMBERS_PER_CORNER;
    shapes.corner(corners[at], corners[at + 1], tint, corners[at + 2], corners[at + 3]);
  }
  shapes.submit(source);
}
