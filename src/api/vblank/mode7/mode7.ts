import { fn, objectType, t, type TableDeclaration } from '../../../lua';
import { drawDisplay } from '../../../engine/mode7/draw';
import type { Layer } from '../../../engine/mode7/plane';
import { World } from '../../../engine/mode7/world';
import { colorType } from '../../psp/graphics/color';
import { imageType } from '../../psp/graphics/image';
import { displayTable, cameraTable } from './mode7-display';
import { spriteTable } from './mode7-sprite';
import { displayType, images, layout, length, rectangle, spriteType, whole } from './mode7-types';

const worldType = objectType<World>('Mode7');
const layerType = objectType<Layer>('Mode7Layer', { identity: true });

export function mode7Tables(): TableDeclaration[] {
  return [worldTable(), layerTable(), displayTable(), cameraTable(), spriteTable()];
}

function worldTable(): TableDeclaration {
  const self = worldType('self');
  return {
    name: 'Mode7',
    doc: 'A flat world seen in perspective, with sprites standing on it.',
    instances: worldType,
    functions: [
      fn('new', {
        doc: 'Makes a world whose plane shows an image, each pixel of which is `scale` units wide.',
        params: [imageType('image').optional(), length('scale').or(1)],
        results: [worldType('world')],
        call(image, scale) {
          const world = new World();
          world.setPlane(image, scale);
          return world;
        },
      }),
      fn('setPlane', {
        doc: "Changes the plane's image and scale.",
        params: [self, imageType('image').optional(), length('scale').or(1)],
        call: (world, image, scale) => world.setPlane(image, scale),
      }),
      fn('plane', {
        doc: "Returns the plane's image and scale.",
        params: [self],
        results: [imageType('image').optional(), length('scale')],
        call: ({ plane }) => [plane.image, plane.scale] as const,
      }),
      fn('setFillColor', {
        doc: "Sets the plane's colour beyond its image. At first it is transparent.",
        params: [self, colorType('color')],
        call: ({ plane }, color) => void (plane.fillColor = color),
      }),
      fn('setRepeating', {
        doc: "Repeats the plane's image without end, in place of the fill colour.",
        params: [self, t.boolean('repeats')],
        call: ({ plane }, repeats) => void (plane.repeats = repeats),
      }),
      fn('addLayer', {
        doc: "Lays an image on the plane's, with its top left corner at that one's pixel x, y.",
        params: [self, imageType('image'), whole('x').or(0), whole('y').or(0)],
        results: [layerType('layer')],
        call: ({ plane }, image, x, y) => plane.addLayer(image, x, y),
      }),
      fn('layers', {
        doc: 'Lists the layers, lowest first.',
        params: [self],
        results: [t.list(layerType)('layers')],
        call: ({ plane }) => [...plane.layers],
      }),
      fn('addDisplay', {
        doc: 'Adds a rectangle that shows the world through a camera of its own. There can be four.',
        params: [self, ...rectangle],
        results: [displayType('display')],
        call: (world, x, y, width, height) => world.addDisplay({ x, y, width, height }),
      }),
      fn('displays', {
        doc: 'Lists the displays, in the order of drawing.',
        params: [self],
        results: [t.list(displayType)('displays')],
        call: (world) => [...world.displays],
      }),
      fn('addSprite', {
        doc: 'Adds a sprite that is `width` units wide. It has one image, or a list to choose from.',
        params: [self, images, length('width'), layout],
        results: [spriteType('sprite')],
        call: (world, list, width, counts) => world.addSprite(list, width, counts),
      }),
      fn('sprites', {
        doc: 'Lists the sprites.',
        params: [self],
        results: [t.list(spriteType)('sprites')],
        call: (world) => [...world.sprites],
      }),
      fn('draw', {
        doc: 'Draws every display on an image.',
        params: [self, imageType('target')],
        call(world, target) {
          if (world.displays.size === 0) throw new Error('the world has no display: call addDisplay first');
          for (const display of world.displays) drawDisplay(target, display);
        },
      }),
    ],
  };
}

function layerTable(): TableDeclaration {
  const self = layerType('self');
  return {
    name: 'Mode7Layer',
    doc: "An image that lies on a plane's.",
    instances: layerType,
    hidden: true,
    functions: [
      fn('setImage', {
        doc: 'Changes its image.',
        params: [self, imageType('image')],
        call: (layer, image) => void (layer.image = image),
      }),
      fn('setPosition', {
        doc: "Moves its top left corner to a pixel of the plane's image.",
        params: [self, whole('x'), whole('y')],
        call(layer, x, y) {
          [layer.x, layer.y] = [x, y];
        },
      }),
      fn('position', {
        doc: 'Returns where its top left corner is.',
        params: [self],
        results: [whole('x'), whole('y')],
        call: ({ x, y }) => [x, y] as const,
      }),
      fn('setVisible', {
        doc: 'Shows or hides it.',
        params: [self, t.boolean('visible')],
        call: (layer, visible) => void (layer.visible = visible),
      }),
      fn('isVisible', {
        doc: 'Tells whether it is shown.',
        params: [self],
        results: [t.boolean('visible')],
        call: (layer) => layer.visible,
      }),
      fn('remove', {
        doc: 'Takes it off the plane.',
        params: [self],
        call: (layer) => void layer.plane.layers.delete(layer),
      }),
    ],
  };
}
