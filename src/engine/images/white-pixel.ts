import { WHITE } from './color';
import { Surface } from './surface';

/** Tinted and stretched into underlines and boxes, which then have the same edges as images. */
export const whitePixel = new Surface(1, 1);
whitePixel.overwrite().fill(WHITE);
