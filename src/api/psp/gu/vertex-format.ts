import { GU } from './constants';

/** Where each part of a vertex starts among its components, counted from 1. An absent part is 0. */
export interface VertexFormat {
  texture: number;
  color: number;
  normal: number;
  position: number;
  length: number;
  is2d: boolean;
}

const UNSUPPORTED = GU.WEIGHT_BITS | GU.WEIGHTS_BITS | GU.INDEX_BITS | GU.VERTICES_BITS;

/** Scripts give plain numbers and colours, so only which parts are there matters, and not their widths. */
export function vertexFormat(bits: number): VertexFormat {
  if (bits & UNSUPPORTED) throw new Error('indices, weights and morphing are not supported');
  if (!(bits & GU.VERTEX_BITS)) throw new Error('the vertex format has no position: add Gu.VERTEX_32BITF');
  let length = 0;
  const place = (part: number, size: number): number => (bits & part ? (length += size) - size + 1 : 0);
  return {
    texture: place(GU.TEXTURE_BITS, 2),
    color: place(GU.COLOR_BITS, 1),
    normal: place(GU.NORMAL_BITS, 3),
    position: place(GU.VERTEX_BITS, 3),
    length,
    is2d: (bits & GU.TRANSFORM_2D) !== 0,
  };
}
