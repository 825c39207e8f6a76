import { fn, t, type TableDeclaration } from '../../../lua';
import { drawDisplay } from '../../../engine/mode7/draw';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import {
  count,
  displayType,
  length,
  placementFunctions,
  point,
  real,
  rectangle,
  spriteType,
  cameraType,
} from './mode7-types';

export function displayTable(): TableDeclaration {
  const self = displayType('self');
  return {
    name: 'Mode7Display',
    doc: 'A rectangle that shows a Mode7 world. Its coordinates are those of the image that it is drawn on.',
    instances: displayType,
    hidden: true,
    functions: [
      fn('setRectangle', {
        doc: 'Moves and resizes it.',
        params: [self, ...rectangle],
        call: (display, x, y, width, height) => void (display.rectangle = { x, y, width, height }),
      }),
      fn('rectangle', {
        doc: 'Returns its place and size.',
        params: [self],
        results: [...rectangle],
        call: ({ rectangle: { x, y, width, height } }) => [x, y, width, height] as const,
      }),
      fn('camera', {
        doc: 'Returns its camera.',
        params: [self],
        results: [cameraType('camera')],
        call: (display) => display.camera,
      }),
      fn('setCamera', {
        doc: "Makes it use another display's camera.",
        params: [self, cameraType('camera')],
        call: (display, camera) => void (display.camera = camera),
      }),
      fn('setSkyColor', {
        doc: 'Sets the colour above the horizon. At first it is transparent.',
        params: [self, colorType('color')],
        call: (display, color) => void (display.skyColor = color),
      }),
      fn('setBackground', {
        doc: 'Stands an image on the horizon, which passes `repeats` times in a full turn, or else keeps pace with the plane.',
        params: [self, imageType('image').optional(), count('repeats').optional()],
        call: (display, image, repeats) => void (display.background = image && { image, repeats }),
      }),
      fn('setBackgroundOffset', {
        doc: 'Moves the background right and down, in pixels.',
        params: [self, real('x'), real('y')],
        call(display, x, y) {
          [display.backgroundX, display.backgroundY] = [x, y];
        },
      }),
      fn('horizon', {
        doc: 'Returns the y of the horizon, which may be outside the display.',
        params: [self],
        results: [real('y')],
        call: (display) => display.view().horizon,
      }),
      fn('toDisplay', {
        doc: 'Returns where a point of the world appears, and how many pixels a unit covers there; nil behind the camera.',
        params: [self, ...point],
        results: [real('x').optional(), real('y').optional(), real('scale').optional()],
        call(display, x, y, z) {
          const shown = display.view().project(x, y, z);
          return shown ? ([shown.x, shown.y, shown.scale] as const) : ([undefined] as const);
        },
      }),
      fn('toPlane', {
        doc: 'Returns the point of the plane that appears at x, y; nil in the sky.',
        params: [self, real('x'), real('y')],
        results: [real('x').optional(), real('z').optional()],
        call(display, x, y) {
          const ground = display.view().unproject(x, y);
          return ground ? ([ground.x, ground.z] as const) : ([undefined] as const);
        },
      }),
      fn('visibleSprites', {
        doc: 'Lists the sprites that it shows, furthest first.',
        params: [self],
        results: [t.list(spriteType)('sprites')],
        call: (display) => display.appearances().map(({ sprite }) => sprite),
      }),
      fn('draw', {
        doc: 'Draws this display alone on an image.',
        params: [self, imageType('target')],
        call: (display, target) => drawDisplay(target, display),
      }),
      fn('remove', {
        doc: 'Takes it out of its world.',
        params: [self],
        call: (display) => void display.world.displays.delete(display),
      }),
    ],
  };
}

export function cameraTable(): TableDeclaration {
  const self = cameraType('self');
  return {
    name: 'Mode7Camera',
    doc: "A display's point of view. It starts 16 units above the origin.",
    instances: cameraType,
    hidden: true,
    functions: [
      ...placementFunctions(self),
      fn('lookAt', {
        doc: 'Sets the angle and pitch so that a point is in the centre.',
        params: [self, ...point],
        call: (camera, x, y, z) => camera.lookAt(x, y, z),
      }),
      fn('setFieldOfView', {
        doc: "Sets the angle across the display's width. At first it is pi / 3.",
        params: [self, t.number('angle')],
        call: (camera, angle) => camera.setFieldOfView(angle),
      }),
      fn('fieldOfView', {
        doc: "Returns the angle across the display's width.",
        params: [self],
        results: [real('angle')],
        call: (camera) => camera.fieldOfView,
      }),
      fn('setRange', {
        doc: 'Leaves out sprites that are further ahead than this, or none for nil.',
        params: [self, length('distance').or(Infinity)],
        call: (camera, distance) => void (camera.range = distance),
      }),
    ],
  };
}
