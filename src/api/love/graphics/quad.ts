import { fn, t, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { textureType } from './drawable';

export class Quad {
  constructor(
    public x: number,
    public y: number,
    public width: number,
    public height: number,
    /** The size that the texture is taken to have. */
    public textureWidth: number,
    public textureHeight: number,
    /** From 0. */
    public layer = 0,
  ) {}
}

export const quadType = loveType<Quad>('Quad');

export function quadTables(): TableDeclaration[] {
  const self = quadType('self');
  const viewport = [t.number('x'), t.number('y'), t.number('width'), t.number('height')] as const;
  const size = [t.number('textureWidth'), t.number('textureHeight')] as const;
  const [layer, texture] = [t.integer('layer'), textureType('texture').deciding()];
  const made = { doc: 'A rectangle of a texture.', results: [quadType('quad')] } as const;
  return [
    loveModule('graphics', [
      fn('newQuad', { ...made, params: [...viewport, ...size], call: (...numbers) => new Quad(...numbers) }),
      fn('newQuad', {
        ...made,
        params: [...viewport, layer, size[0], size[1].deciding()],
        call: (x, y, width, height, layer, across, down) =>
          new Quad(x, y, width, height, across, down, layer - 1),
      }),
      fn('newQuad', {
        ...made,
        params: [...viewport, texture],
        call: (x, y, width, height, of) => new Quad(x, y, width, height, of.width, of.height),
      }),
      fn('newQuad', {
        ...made,
        params: [...viewport, layer, texture],
        call: (x, y, width, height, layer, of) =>
          new Quad(x, y, width, height, of.width, of.height, layer - 1),
      }),
    ]),
    quadType.methods([
      fn('setViewport', {
        doc: 'Chooses another rectangle.',
        params: [self, ...viewport, size[0].optional(), size[1].optional()],
        call(quad, x, y, width, height, textureWidth, textureHeight) {
          quad.x = x;
          quad.y = y;
          quad.width = width;
          quad.height = height;
          quad.textureWidth = textureWidth ?? quad.textureWidth;
          quad.textureHeight = textureHeight ?? quad.textureHeight;
        },
      }),
      fn('getViewport', {
        doc: 'Its rectangle.',
        params: [self],
        results: viewport,
        call: ({ x, y, width, height }) => [x, y, width, height] as const,
      }),
      fn('getTextureDimensions', {
        doc: 'The size that the texture is taken to have.',
        params: [self],
        results: size,
        call: (quad) => [quad.textureWidth, quad.textureHeight] as const,
      }),
      fn('setLayer', {
        doc: 'Chooses a layer of an array texture.',
        params: [self, layer],
        call: (quad, layer) => void (quad.layer = layer - 1),
      }),
      fn('getLayer', { doc: 'Its layer.', params: [self], results: [layer], call: (quad) => quad.layer + 1 }),
    ]),
  ];
}
