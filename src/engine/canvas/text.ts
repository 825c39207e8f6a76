import type { Surface } from '../images/surface';
import type { Font } from '../fonts/font';
import { layOut } from '../fonts/layout';
import type { Canvas } from './canvas';

export const ALIGNMENTS = ['left', 'center', 'right'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

/** Lines are aligned within `width`, and without one on x. */
export function drawText(
  canvas: Canvas,
  target: Surface,
  font: Font,
  text: string,
  x: number,
  y: number,
  color: number,
  width?: number,
  align: Alignment = 'left',
): void {
  const share = ALIGNMENTS.indexOf(align) / 2;
  const { lineHeight } = font;
  layOut(font, text, width).forEach((line, row) => {
    const start = x + (share && Math.floor(((width ?? 0) - line.width) * share));
    for (const { letter, ink, x: pen, scaleX, scaleY } of line.pieces) {
      if (!letter.image) continue;
      const left = start + pen + letter.left * scaleX;
      const top = y + row * lineHeight + letter.top * scaleY;
      const tint = ink.color === undefined ? color : fade(ink.color, color >>> 24);
      // prettier-ignore
      canvas.drawRegion(target, letter.image, letter.x, letter.y, letter.width, letter.height,
        left, top, 0, scaleX, scaleY, 0, 0, tint);
    }
  });
}

function fade(color: number, alpha: number): number {
  return ((color & 0xffffff) | (Math.round(((color >>> 24) * alpha) / 255) << 24)) >>> 0;
}
