import { WHITE } from '../images/color';
import { Surface } from '../images/surface';
import { BitmapFace, NO_LETTER } from './face';
import { CELL_SIZE, printableCodes, printText } from './print';

const COLUMNS = 16;
/** A gap keeps filtering from reaching the next cell. */
const STEP = CELL_SIZE + 1;

let face: BitmapFace | undefined;

/** The 8x8 letters of `print`. */
export function printFace(): BitmapFace {
  if (face) return face;
  const codes = [0x20, ...printableCodes()];
  const image = new Surface(COLUMNS * STEP + 1, Math.ceil(codes.length / COLUMNS) * STEP + 1);
  image.overwrite().fill(WHITE & 0xffffff);
  face = new BitmapFace(CELL_SIZE, CELL_SIZE, CELL_SIZE - 1);
  for (const [at, code] of codes.entries()) {
    const [x, y] = [(at % COLUMNS) * STEP + 1, Math.floor(at / COLUMNS) * STEP + 1];
    printText(image, x, y, String.fromCodePoint(code), WHITE);
    face.letters.set(code, {
      ...NO_LETTER,
      image,
      x,
      y,
      width: CELL_SIZE,
      height: CELL_SIZE,
      advance: CELL_SIZE,
    });
  }
  return face;
}
