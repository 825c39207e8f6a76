export const SCREEN_WIDTH = 480;
export const SCREEN_HEIGHT = 272;

/** Rows of pixels, top first. A pixel is 0xAABBGGRR with straight alpha: the bytes R, G, B, A. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
}
