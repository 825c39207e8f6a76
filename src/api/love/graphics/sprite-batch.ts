import { fn, type FunctionDeclaration, type LuaType, t, type TableDeclaration } from '../../../lua';
import { loveModule, loveType } from '../declare';
import { type Channels, channelsIn, channelsOf, colorTable, pixelOf, RGB } from './colors';
import { type Drawable, drawableType, textureType } from './drawable';
import { DrawRange, drawRangeMethods } from './draw-range';
import { LoveMesh, meshType } from './mesh';
import { usageHint } from './modes';
import type { Painter } from './painter';
import { placed, type Placement } from './placement';
import { type Quad, quadType } from './quad';
import { Sprite, Sprites } from './sprites';
import type { Texture } from './texture';

class SpriteBatch implements Drawable {
  readonly sprites: Sprites;
  readonly range = new DrawRange();
  /** Of the sprites that are added next. */
  color: number | undefined = undefined;
  /** Meshes with four vertices for each sprite, by the name of the attribute that they give. */
  readonly attached = new Map<string, LoveMesh>();
  /** Its sprites as a mesh, while there are attached ones. */
  private mesh: LoveMesh | undefined = undefined;
  /** Whether the mesh lacks a change. */
  isChanged = true;

  constructor(
    public texture: Texture,
    capacity: number,
  ) {
    if (!(capacity >= 1))
      throw new Error(`a sprite batch needs room for at least one sprite, not ${capacity}`);
    this.sprites = new Sprites(capacity);
  }

  /** Without an index the sprite is a new one. Gives its index. */
  put(placement: Placement, index: number | undefined, quad = this.texture.quad, layer = quad.layer): number {
    const { sprites } = this;
    if (index !== undefined && !(index >= 1 && index <= sprites.capacity))
      throw new Error(`there is no sprite ${index}`);
    const at = index === undefined ? sprites.add() : (index - 1) * Sprite.Size;
    this.texture.writeSprite(sprites, at, quad, layer, placement, this.color ?? -1);
    this.isChanged = true;
    return index ?? sprites.count;
  }

  putLayer(placement: Placement, index: number | undefined, layer: number, quad?: Quad): number {
    if (this.texture.kind !== 'array') throw new Error("only an array texture's batch has layers");
    return this.put(placement, index, quad, this.texture.checkSlice(layer));
  }

  setTexture(texture: Texture): void {
    if (texture.kind !== this.texture.kind || texture.sliceCount < this.texture.sliceCount)
      throw new Error("the texture must be of the last one's type, and have as many layers");
    const { numbers } = this.sprites;
    const across = texture.surface.width / this.texture.surface.width;
    const down = texture.surface.height / this.texture.surface.height;
    // A sprite keeps its size, and shows the same share of the texture.
    for (let at = 0; (across !== 1 || down !== 1) && at < numbers.length; at += Sprite.Size) {
      for (const field of [Sprite.XX, Sprite.YX]) numbers[at + field] /= across;
      for (const field of [Sprite.XY, Sprite.YY]) numbers[at + field] /= down;
      for (const field of [Sprite.Left, Sprite.Width]) numbers[at + field] *= across;
      for (const field of [Sprite.Top, Sprite.Height]) numbers[at + field] *= down;
    }
    this.texture = texture;
    this.isChanged = true;
  }

  draw(painter: Painter, placement: Placement): void {
    const { sprites, range, texture } = this;
    texture.checkDrawable(painter);
    const first = range.first(sprites.count);
    const end = range.end(sprites.count);
    if (this.attached.size === 0) return painter.drawSprites(sprites, first, end, texture, placement, true);
    if (first === end) return;
    if (this.isChanged) {
      this.mesh = LoveMesh.ofSprites(sprites, texture, this.mesh);
      for (const [name, source] of this.attached) this.mesh.attach(name, source, name, false);
      this.isChanged = false;
    }
    const mesh = this.mesh!;
    mesh.range.set(6 * first + 1, 6 * (end - first));
    mesh.draw(painter, placement);
  }
}

const batchType = loveType<SpriteBatch>('SpriteBatch', { parent: drawableType });

/** `getTexture` of a type whose objects always have one. */
export const textureGetter = <Owner extends { texture: Texture }>(
  type: LuaType<Owner>,
): FunctionDeclaration =>
  fn('getTexture', {
    doc: 'Its texture.',
    params: [type('self')],
    results: [textureType('texture')],
    call: ({ texture }) => texture,
  });

export function spriteBatchTables(): TableDeclaration[] {
  const [self, quad, texture] = [batchType('self'), quadType('quad').deciding(), textureType('texture')];
  const [index, layer] = [t.integer('index'), t.integer('layer')];
  const adds = { doc: 'Adds a sprite.', givesIndex: true };
  const sets = { doc: 'Changes a sprite.' };
  const setColor = (batch: SpriteBatch, channels?: Channels) =>
    void (batch.color = channels && pixelOf(channels, false));
  const doc = 'Sets the colour of the sprites that are added next.';
  return [
    loveModule('graphics', [
      fn('newSpriteBatch', {
        doc: 'Many sprites of one texture, to be drawn together. It grows as they are added.',
        params: [texture, t.integer('capacity').or(1000), usageHint('usage').optional()],
        results: [batchType('batch')],
        call: (texture, capacity) => new SpriteBatch(texture, capacity),
      }),
    ]),
    batchType.methods([
      ...placed('add', { ...adds, params: [self], call: (at, batch) => batch.put(at, undefined) }),
      ...placed('add', {
        ...adds,
        params: [self, quad],
        call: (at, batch, quad) => batch.put(at, undefined, quad),
      }),
      ...placed('set', { ...sets, params: [self, index], call: (at, batch, index) => batch.put(at, index) }),
      ...placed('set', {
        ...sets,
        params: [self, index, quad],
        call: (at, batch, index, quad) => batch.put(at, index, quad),
      }),
      ...placed('addLayer', {
        ...adds,
        params: [self, layer],
        call: (at, batch, layer) => batch.putLayer(at, undefined, layer),
      }),
      ...placed('addLayer', {
        ...adds,
        params: [self, layer, quad],
        call: (at, batch, layer, quad) => batch.putLayer(at, undefined, layer, quad),
      }),
      ...placed('setLayer', {
        ...sets,
        params: [self, index, layer],
        call: (at, batch, index, layer) => batch.putLayer(at, index, layer),
      }),
      ...placed('setLayer', {
        ...sets,
        params: [self, index, layer, quad],
        call: (at, batch, index, layer, quad) => batch.putLayer(at, index, layer, quad),
      }),
      fn('clear', {
        doc: 'Removes all sprites.',
        params: [self],
        call: ({ sprites }) => void (sprites.count = 0),
      }),
      fn('flush', {
        doc: 'Does nothing, since sprites are read as they are drawn.',
        params: [self],
        call: () => undefined,
      }),
      fn('getCount', {
        doc: 'Its sprites.',
        params: [self],
        results: [t.integer('count')],
        call: ({ sprites }) => sprites.count,
      }),
      fn('getBufferSize', {
        doc: 'The sprites that it has room for.',
        params: [self],
        results: [t.integer('count')],
        call: ({ sprites }) => sprites.capacity,
      }),
      fn('setTexture', {
        doc: 'Replaces its texture.',
        params: [self, texture],
        call: (batch, texture) => batch.setTexture(texture),
      }),
      textureGetter(batchType),
      fn('setColor', {
        doc: 'Makes the sprites that are added next white.',
        params: [self],
        call: (batch) => setColor(batch),
      }),
      fn('setColor', {
        doc,
        params: [self, ...RGB, t.number('alpha').or(1)],
        call: (batch, red, green, blue, alpha) => setColor(batch, channelsOf(red, green, blue, alpha)),
      }),
      fn('setColor', {
        doc,
        params: [self, colorTable('color').deciding()],
        call: (batch, table) => setColor(batch, channelsIn(table)),
      }),
      fn('getColor', {
        doc: 'The colour of the sprites that are added next, or nothing.',
        params: [self],
        results: [t.number('channels').rest()],
        call: ({ color }) =>
          color === undefined
            ? []
            : [0, 8, 16, 24].map((shift) => Math.fround(((color >> shift) & 255) / 255)),
      }),
      fn('attachAttribute', {
        doc: 'Takes an attribute from a mesh that has four vertices for each sprite.',
        params: [self, t.string('name'), meshType('mesh')],
        call(batch, name, mesh) {
          mesh.vertices.attributeNamed(name);
          batch.attached.set(name, mesh);
          batch.isChanged = true;
        },
      }),
      ...drawRangeMethods(batchType),
    ]),
  ];
}
