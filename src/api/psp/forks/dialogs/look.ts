// What all dialogs look like.
import { mixPixel, packColor } from '../../../../engine/images/color';
import { fillRect } from '../../../../engine/images/shapes';
import type { Surface } from '../../../../engine/images/surface';
import { Typeface } from '../../../../engine/fonts/typeface';
import { Lettering, outlineGlyphs } from '../lettering';

export const INK = packColor(240, 240, 245);
const FAINT = packColor(165, 172, 190);
export const WELL = packColor(14, 16, 24);
export const ACCENT = packColor(50, 105, 200);
const PAPER = packColor(34, 39, 54);
const DIMMING = 140;

/** The width inside a panel's margins. */
export const CONTENT_WIDTH = 400;
export const LINE_HEIGHT = 16;
const MARGIN = 12;
const HINT_HEIGHT = 13;

export const bodyText = (): Lettering => new Lettering(outlineGlyphs(Typeface.builtIn('proportional'), 13));
const hintText = (): Lettering => new Lettering(outlineGlyphs(Typeface.builtIn('proportional'), 10));

/** Dims the game, and draws a centred panel with lines of hints at its foot. Returns where its content starts. */
export function drawPanel(
  surface: Surface,
  contentHeight: number,
  hints: string[],
): { x: number; y: number } {
  const pixels = surface.write();
  for (let at = 0; at < pixels.length; at++) pixels[at] = mixPixel(pixels[at] | 0, WELL | 0, DIMMING);

  const width = CONTENT_WIDTH + 2 * MARGIN;
  const height = contentHeight + hints.length * HINT_HEIGHT + 2 * MARGIN;
  const left = (surface.width - width) >> 1;
  const top = (surface.height - height) >> 1;
  fillRect(surface, left - 1, top - 1, width + 2, height + 2, FAINT);
  fillRect(surface, left, top, width, height, PAPER);
  hints.forEach((hint, index) => {
    const baseline = top + MARGIN + contentHeight + (index + 1) * HINT_HEIGHT + 3;
    drawCentred(surface, hintText(), surface.width / 2, baseline, hint, FAINT);
  });
  return { x: left + MARGIN, y: top + MARGIN };
}

export function drawCentred(
  surface: Surface,
  lettering: Lettering,
  middle: number,
  baseline: number,
  text: string,
  color = INK,
): void {
  lettering.draw(surface, middle - lettering.measure(text) / 2, baseline, text, color);
}

export const KEY_HEIGHT = 20;

export function drawKey(
  surface: Surface,
  x: number,
  y: number,
  width: number,
  label: string,
  chosen: boolean,
): void {
  fillRect(surface, x + 1, y + 1, width - 2, KEY_HEIGHT - 2, chosen ? ACCENT : WELL);
  drawCentred(surface, bodyText(), x + width / 2, y + KEY_HEIGHT - 5, label);
}
