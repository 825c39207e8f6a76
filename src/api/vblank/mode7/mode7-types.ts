import { fn, objectType, t } from '../../../lua';
import type { FunctionDeclaration } from '../../../lua/binding/declare';
import type { Slot } from '../../../lua/binding/slot';
import type { Camera, Placed } from '../../../engine/mode7/camera';
import type { Sprite } from '../../../engine/mode7/sprite';
import type { Display } from '../../../engine/mode7/world';
import { bounded } from '../bounded';
import { imageType } from '../../psp/graphics/image';

export const displayType = objectType<Display>('Mode7Display', { identity: true });
export const cameraType = objectType<Camera>('Mode7Camera', { identity: true });
export const spriteType = objectType<Sprite>('Mode7Sprite', { identity: true });

export const real = bounded(-1e9, 1e9);
export const whole = bounded(-1e9, 1e9, t.integer);
export const length = bounded(1e-6, 1e9);
export const count = bounded(1, 65536, t.integer);
export const point = [real('x'), real('y'), real('z')] as const;
export const rectangle = [whole('x'), whole('y'), count('width'), count('height')] as const;
export const images = t.either(imageType, t.list(imageType))('images');
export const layout = t
  .record({ angles: count('angles').or(1), pitches: count('pitches').or(1), scales: count('scales').or(1) })(
    'layout',
  )
  .optional();

/** What cameras and sprites have in common. */
export function placementFunctions(self: Slot<Placed>): FunctionDeclaration[] {
  return [
    fn('setPosition', {
      doc: 'Moves it. `y` is the height above the plane.',
      params: [self, ...point],
      call(placed, x, y, z) {
        [placed.x, placed.y, placed.z] = [x, y, z];
      },
    }),
    fn('position', {
      doc: 'Returns its position.',
      params: [self],
      results: point,
      call: ({ x, y, z }) => [x, y, z] as const,
    }),
    fn('setAngle', {
      doc: 'Turns it. At 0 it faces +x, and a greater angle turns it right, toward +z.',
      params: [self, real('angle')],
      call: (placed, angle) => void (placed.angle = angle),
    }),
    fn('angle', {
      doc: 'Returns the direction that it faces.',
      params: [self],
      results: [real('angle')],
      call: (placed) => placed.angle,
    }),
    fn('setPitch', {
      doc: 'Tilts it up, or down if the angle is negative.',
      params: [self, real('pitch')],
      call: (placed, pitch) => void (placed.pitch = pitch),
    }),
    fn('pitch', {
      doc: 'Returns how far it is tilted up.',
      params: [self],
      results: [real('pitch')],
      call: (placed) => placed.pitch,
    }),
  ];
}
