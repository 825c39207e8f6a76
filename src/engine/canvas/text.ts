import type { Surface } from '../images/surface';
import { whitePixel } from '../images/white-pixel';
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
  const { lineHeight, rules } = font;
  layOut(font, text, width).forEach((line, row) => {
    const start = x + (share && Math.floor(((width ?? 0) - line.width) * share));
    for (const { letter, ink, x: pen, scaleX, scaleY } of line.pieces) {
      if (!letter.image) continue;
      const left = start + pen + letter.left * scaleX;
      const top = y + row * lineHeight + letter.top * scaleY;
      const tint = tintOf(ink.color, color);
      // prettier-ignore
      canvas.drawRegion(target, letter.image, letter.x, letter.y, letter.width, letter.height,
        left, top, 0, scaleX, scaleY, 0, 0, tint);
    }
    for (const { top, height } of rules) {
      line.pieces.forEach(({ ink, x: pen }, at) => {
        const length = (line.pieces[at + 1]?.x ?? line.width) - pen;
        const [left, down] = [start + pen, y + row * lineHeight + top];
        canvas.drawRegion(
          target,
          whitePixel,
          0,
          0,
          1,
          1,
          left,
          down,
          0,
          length,
          height,
          0,
          0,
          tintOf(ink.color, color),
        );
      });
    }
  });
}

/** A colour code's colour is faded by the call's alpha. */
function tintOf(coded: number | undefined, color: number): number {
  if (coded === undefined) return color;
  return ((coded & 0xffffff) | (Math.round(((coded >>> 24) * (color >>> 24)) / 255) << 24)) >>> 0;
}
