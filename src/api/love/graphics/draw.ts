import { fn, type FunctionDeclaration, t } from '../../../lua';
import { drawableType, textureType } from './drawable';
import { meshType } from './mesh';
import type { Painter } from './painter';
import { placed, type Placement } from './placement';
import { type Quad, quadType } from './quad';
import type { Texture } from './texture';

export function drawFunctions(painter: Painter): FunctionDeclaration[] {
  function drawLayer(placement: Placement, texture: Texture, layer: number, quad?: Quad): void {
    if (texture.kind !== 'array') throw new Error('only an array texture has layers to draw');
    texture.draw(painter, placement, quad, layer - 1);
  }

  const [texture, layer, quad] = [textureType('texture'), t.integer('layer'), quadType('quad').deciding()];
  return [
    ...placed('draw', {
      doc: 'Draws an image, canvas, sprite batch, mesh, text or particle system.',
      params: [drawableType('drawable')],
      call: (placement, drawable) => drawable.draw(painter, placement),
    }),
    ...placed('draw', {
      doc: 'Draws a rectangle of a texture.',
      params: [texture, quad],
      call: (placement, texture, quad) => texture.draw(painter, placement, quad),
    }),
    ...placed('drawLayer', {
      doc: 'Draws a layer of an array texture.',
      params: [texture, layer],
      call: drawLayer,
    }),
    ...placed('drawLayer', {
      doc: 'Draws a rectangle of a layer.',
      params: [texture, layer, quad],
      call: drawLayer,
    }),
    ...placed('drawInstanced', {
      doc: 'Draws a mesh so many times.',
      params: [meshType('mesh'), t.integer('count')],
      call: (placement, mesh, count) => mesh.draw(painter, placement, count),
    }),
    fn('flushBatch', { doc: 'Counts the next draw as a new call.', call: () => void painter.state.change() }),
    fn('newVideo', {
      doc: 'Raises an error, since the engine plays no video.',
      call() {
        throw new Error('the engine does not play video');
      },
    }),
  ];
}
