import { messageOf } from '../../../base/errors';
import { reserveMemory } from '../../../base/memory';
import { blit } from '../../../engine/images/blit';
import { Surface } from '../../../engine/images/surface';
import { compileShader, Shader, type Stage } from '../../../engine/render/shader';
import { AXIS_WRAPS, type MeshWrap } from '../../../engine/render/state';
import type { Uniform } from '../../../engine/render/uniforms';
import { WRAPS } from './modes';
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
  private readonly target = new Float32Array(4);
  private layer = 0;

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
  }

  /** One that the code uses. Of an array of images, or of an image that has layers, this is the first part. */
  uniformNamed(name: string): Uniform | undefined {
    const own = toEngineNames(name).replace(/\[0\]$/, '');
    const { uniforms } = this.shader.content.program;
    return (
      uniforms.find((each) => each.name === own) ??
      uniforms.find(
        (each) => each.type === 'sampler2D' && each.name.replace(/(\[0\])?(\.sheet)?$/, '') === own,
      )
    );
  }

  /** Drivers differ in which unused uniforms they drop, so none that is declared is refused. */
  declares(name: string): boolean {
    return this.shader.content.program.declared.has(toEngineNames(name).split(/\W/)[0]);
  }

  /** `name` is the engine's. */
  sendTexture(name: string, texture: Texture): void {
    if (!texture.isReadable) throw new Error('a canvas that is not readable cannot be sent');
    if (name.endsWith('.sheet') === (texture.kind === '2d'))
      throw new Error(`the uniform does not take a ${texture.kind} texture`);
    const binding = this.bindings.find((each) => each.name === name);
    if (binding) binding.texture = texture;
    else this.bindings.push({ name, texture });
  }

  /** Tells it of the target, and of what has become of its textures. */
  prepare(output: Output, index: number, state: GraphicsState, drawn: Sampler | undefined): void {
    const { shader, target, bindings } = this;
    const { surface, density, isScreen, drawState } = output;
    const width = Math.fround(surface.width / density);
    const height = Math.fround(surface.height / density);
    if (target[0] !== width || target[1] !== height || target[2] < 0 !== isScreen || target[3] !== index) {
      target.set([width, height, isScreen ? -1 : 1, index]);
      shader.set(TARGET, [...target]);
    }
    if (drawn instanceof Texture && drawn.kind === 'array') this.drawLayer(drawn, drawState.texture!);
    for (let at = 0; at < bindings.length; at++) {
      if (state.isTarget(bindings[at].texture))
        throw new Error(`the shader's '${toGameNames(bindings[at].name)}' is the canvas that it draws on`);
      this.update(bindings[at]);
    }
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
    this.shader.set(name, [
      surface,
      magFilter === 'linear' ? 'bilinear' : 'nearest',
      { wrap: kind === '2d' ? wrap : 'clamp' },
    ]);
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
