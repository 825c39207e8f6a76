import { messageOf } from '../../../base/errors';
import { reserveMemory } from '../../../base/memory';
import { blit } from '../../../engine/images/blit';
import { Surface } from '../../../engine/images/surface';
import { compileShader, Shader, type Stage } from '../../../engine/render/shader';
import { AXIS_WRAPS, type MeshWrap } from '../../../engine/render/state';
import { filterOf, WRAPS } from './modes';
import type { Output } from './output';
import { LAYER, TARGET, toEngineNames, toGameNames, translate, type Translation } from './shader-source';
import type { GraphicsState } from './state';
import { type Sampler, Texture } from './texture';

/** A texture that was sent, and what the engine's shader was last told of it. */
interface Binding {
  readonly name: string;
  texture: Texture;
  filter?: string;
  wrap?: MeshWrap;
  surface?: Surface;
}

/** What `placeOf` gives for a name that is no uniform's. It gives -1 for one that is unused. */
export const UNDECLARED = -2;

const sheets = new WeakMap<Texture, { sheet: Surface; version: number }>();

/** All of a texture's layers or faces in one image. */
function sheetOf(texture: Texture): Surface {
  const { surface, sliceCount, version } = texture;
  const { width, height } = surface;
  const known = sheets.get(texture);
  if (known?.version === version) return known.sheet;
  const columns = Math.min(Math.ceil(Math.sqrt((sliceCount * height) / width)), sliceCount);
  reserveMemory(4 * width * height * sliceCount);
  const sheet = known?.sheet ?? new Surface(columns * width, Math.ceil(sliceCount / columns) * height);
  texture
    .pages(0)
    .forEach((page, at) =>
      blit(
        sheet,
        (at % columns) * width,
        Math.floor(at / columns) * height,
        page,
        0,
        0,
        width,
        height,
        false,
      ),
    );
  sheets.set(texture, { sheet, version });
  return sheet;
}

export class LoveShader {
  readonly shader: Shader;
  private translation: Translation;
  private readonly bindings: Binding[] = [];
  private readonly target = new Float64Array(4);
  private layer = 0;
  private readonly places = new Map<string, number>();

  /** Throws an error that names the line. */
  constructor(codes: readonly Stage[]) {
    this.translation = translate(codes);
    try {
      this.shader = new Shader(compileShader(this.translation), '');
    } catch (cause) {
      throw new Error(toGameNames(messageOf(cause)), { cause });
    }
  }

  get hasVertexCode(): boolean {
    return this.translation.hasVertexCode;
  }

  get writesAllTargets(): boolean {
    return this.translation.writesAllTargets;
  }

  /** The names of its own attributes, in the order that the renderer wants them. */
  get extraAttributes(): readonly string[] {
    return this.shader.content.program.extras;
  }

  /** Takes over the code of a shader whose file has changed. */
  renew(fresh: LoveShader): void {
    this.translation = fresh.translation;
    this.shader.renew(fresh.shader);
    this.places.clear();
    this.target.fill(0);
  }

  /**
   * Where a uniform is in the program's list. Of an array of images, or of an image that has layers, this is the first
   * part. Drivers differ in which unused uniforms they drop, so those are told from the undeclared.
   */
  placeOf(name: string): number {
    return this.places.get(name) ?? this.findPlace(name);
  }

  /** `name` is the engine's. */
  sendTexture(name: string, texture: Texture): void {
    if (!texture.isReadable) throw new Error('a canvas that is not readable cannot be sent');
    if (name.endsWith('.sheet') === (texture.kind === '2d'))
      throw new Error(`the uniform does not take a ${texture.kind} texture`);
    const { bindings } = this;
    let at = 0;
    while (at < bindings.length && bindings[at].name !== name) at++;
    (bindings[at] ??= { name, texture }).texture = texture;
  }

  /** Tells it of the target, and of what has become of its textures. */
  prepare(output: Output, index: number, state: GraphicsState, drawn: Sampler | undefined): void {
    const { shader, target, bindings } = this;
    const { surface, density, isScreen, drawState } = output;
    const width = Math.fround(surface.width / density);
    const height = Math.fround(surface.height / density);
    if (target[0] !== width || target[1] !== height || target[2] < 0 !== isScreen || target[3] !== index) {
      target[0] = width;
      target[1] = height;
      target[2] = isScreen ? -1 : 1;
      target[3] = index;
      const place = this.placeOf(TARGET);
      if (place >= 0) shader.setNumbers(place, target, 4);
    }
    if (drawn instanceof Texture && drawn.kind === 'array') this.drawLayer(drawn, drawState.texture!);
    for (let at = 0; at < bindings.length; at++) {
      if (state.isTarget(bindings[at].texture))
        throw new Error(`the shader's '${toGameNames(bindings[at].name)}' is the canvas that it draws on`);
      this.update(bindings[at]);
    }
  }

  private findPlace(name: string): number {
    const own = toEngineNames(name).replace(/\[0\]$/, '');
    const { uniforms, declared } = this.shader.content.program;
    const place = uniforms.findIndex(
      (each) =>
        each.name === own ||
        (each.type === 'sampler2D' && each.name.replace(/(\[0\])?(\.sheet)?$/, '') === own),
    );
    if (place < 0 && !declared.has(own.split(/\W/)[0])) return UNDECLARED;
    this.places.set(name, place);
    return place;
  }

  private drawLayer(texture: Texture, page: Surface): void {
    if (this.shader.content.program.declared.get('tex')?.kind !== 'struct') return;
    this.sendTexture('tex.sheet', texture);
    const layer = Math.max(texture.pages(0).indexOf(page), 0);
    if (layer !== this.layer) this.shader.set(LAYER, [(this.layer = layer)]);
  }

  private update(binding: Binding): void {
    const { name, texture } = binding;
    const { kind, magFilter, wrap } = texture;
    const surface = kind === '2d' ? texture.surface : sheetOf(texture);
    if (binding.surface === surface && binding.filter === magFilter && binding.wrap === wrap) return;
    Object.assign(binding, { surface, filter: magFilter, wrap });
    this.shader.set(name, [surface, filterOf(magFilter), { wrap: kind === '2d' ? wrap : 'clamp' }]);
    if (kind === '2d') return;
    const { width, height } = texture.surface;
    const ways = texture.wraps.map((way) => AXIS_WRAPS.indexOf(WRAPS[way]) % 3);
    this.shader.set(name.replace(/sheet$/, 'grid'), [
      surface.width / width,
      surface.height / height,
      texture.sliceCount,
    ]);
    this.shader.set(name.replace(/sheet$/, 'ways'), [...ways, +(magFilter === 'linear')]);
  }
}
