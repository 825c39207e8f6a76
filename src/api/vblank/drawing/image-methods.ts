import type { TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';
import { asImageMethods } from '../../psp/graphics/image';
import { imageDrawing } from './image-draw';
import { imageEdges, imageMasks, imageSettings, imageTransforms } from './image-settings';
import { imageFills, imageStrokes } from './image-shapes';

/** The methods that Lua Player's images lack.  */
export function imageMethodTables(
  services: Needs<'assets' | 'canvas' | 'hints' | 'screen'>,
): TableDeclaration[] {
  return asImageMethods([
    ...imageDrawing(services),
    ...imageFills(services),
    ...imageStrokes(services),
    ...imageTransforms(services),
    ...imageSettings(services),
    ...imageEdges(services),
    ...imageMasks(services),
  ]);
}
