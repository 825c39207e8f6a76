import type { Game } from '../../../runtime/game';
import type { TableDeclaration } from '../../../lua';
import { imageDrawing } from './image-draw';
import { imageSettings, imageTransforms } from './image-settings';
import { imageFills, imageStrokes } from './image-shapes';

/** The methods that Lua Player's images lack. Whatever is listed here, `screen` has too. */
export function imageMethodTables(game: Game): TableDeclaration[] {
  const functions = [
    ...imageDrawing(game),
    ...imageFills(game),
    ...imageStrokes(game),
    ...imageTransforms(game),
    ...imageSettings(game),
  ];
  return ['Image', 'screen'].map((name) => ({ name, doc: "The engine's methods of images.", functions }));
}
