import type { TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { imageDrawing } from './image-draw';
import { imageEdges, imageMasks, imageSettings, imageTransforms } from './image-settings';
import { imageFills, imageStrokes } from './image-shapes';

/** The methods that Lua Player's images lack. Whatever is listed here, `screen` has too. */
export function imageMethodTables(
  services: Needs<'assets' | 'canvas' | 'hints' | 'screen'>,
): TableDeclaration[] {
  const functions = [
    ...imageDrawing(services),
    ...imageFills(services),
    ...imageStrokes(services),
    ...imageTransforms(services),
    ...imageSettings(services),
    ...imageEdges(services),
    ...imageMasks(services),
  ];
  return ['Image', 'screen'].map((name) => ({ name, doc: "The engine's methods of images.", functions }));
}
