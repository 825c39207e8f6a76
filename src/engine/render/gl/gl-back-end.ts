import type { Surface } from '../../images/surface';
import { type BackEnd, TRIANGLE_WORDS, type Triangles } from '../back-end';
import type { Mesh } from '../mesh';
import { packPipeline } from '../pipeline';
import type { Program, Shader } from '../shader';
import type { DrawState } from '../state';
import { DepthBuffers } from './depth-buffers';
import { Meshes } from './meshes';
import { Programs } from './programs';
import { Picture, Resources } from './resources';
import { type ChunkQueue, Command, CommandWriter, CULLS, FILL_HEADER_WORDS, type GlInfo } from './stream';

const NO_HEADER = new Int32Array(0);

/** The game's side of drawing with GL. src/engine/render/gl/runner runs what it writes. */
export class GlBackEnd implements BackEnd {
  readonly kind: BackEnd['kind'];
  private readonly writer: CommandWriter;
  private readonly resources: Resources;
  private readonly depthBuffers: DepthBuffers;
  private readonly header = new Int32Array(FILL_HEADER_WORDS);
  private readonly meshes: Meshes;
  private readonly programs: Programs;
  private readonly maxBones: number;
  private isShowing = false;

  constructor({ isGpu, maxSide, maxBones }: GlInfo, queue: ChunkQueue) {
    this.kind = isGpu ? 'gpu' : 'emulated-gl';
    this.writer = new CommandWriter(queue);
    this.resources = new Resources(this.writer, maxSide);
    this.depthBuffers = new DepthBuffers(this.writer, this.resources);
    this.meshes = new Meshes(this.writer, this.resources);
    this.programs = new Programs(this.writer, this.resources, (image) => this.drawFrom(image));
    this.maxBones = maxBones;
  }

  fill(target: Surface, { words, count }: Triangles, pipeline: number, state: DrawState): void {
    const { header, writer } = this;
    this.setHeader(target, pipeline, state);
    const length = count * TRIANGLE_WORDS;
    // The runner's Layer must merge each such draw before the next.
    const staysApart = state.blend?.composites && !state.blend.isAssociative;
    const at = staysApart
      ? writer.write(Command.Fill, header, length)
      : writer.extend(Command.Fill, header, length);
    const chunk = writer.words;
    for (let index = 0; index < length; index++) chunk[at + index] = words[index];
  }

  drawMesh(
    target: Surface,
    mesh: Mesh,
    state: DrawState,
    setup: Float32Array,
    allBones: Float32Array | undefined,
  ): void {
    const { header, writer } = this;
    this.setHeader(target, packPipeline(state, state.magFilter === 'bilinear'), state);
    const bones = mesh.joints && mesh.weights ? allBones : undefined;
    // A script's vertex stage knows nothing of bones.
    const posesHere =
      bones && (bones.length > 16 * this.maxBones || state.shader?.content.program.source.vertex);
    const id = this.meshes.use(mesh, posesHere ? bones : undefined);
    const sentBones = posesHere ? undefined : bones;
    const length = setup.length + (sentBones?.length ?? 0);
    const at = writer.write(Command.DrawMesh, header, 3 + length);
    writer.words.set([id, CULLS.indexOf(state.cull), mesh.extraCount], at);
    const floats = new Float32Array(writer.words.buffer, writer.words.byteOffset + (at + 3) * 4, length);
    floats.set(setup);
    if (sentBones) floats.set(sentBones, setup.length);
  }

  link(program: Program): void {
    this.resources.beginOperation();
    this.programs.hosted(program);
  }

  clear(target: Surface, color: number): void {
    const { left, top, right, bottom } = target.clip;
    if (left >= right || top >= bottom) return;
    this.resources.beginOperation();
    const id = this.drawOn(target, right - left === target.width && bottom - top === target.height);
    const at = this.writer.write(Command.Clear, NO_HEADER, 6);
    const { words } = this.writer;
    words[at] = id;
    words[at + 1] = color;
    words[at + 2] = left;
    words[at + 3] = top;
    words[at + 4] = right;
    words[at + 5] = bottom;
  }

  copy(target: Surface, source: Surface): void {
    this.resources.beginOperation();
    const from = this.drawFrom(source);
    this.writer.write(Command.Copy, [this.drawOn(target, true), from]);
  }

  /** Has the window show a surface straight from its texture. False unless only that has its pixels. */
  show({ mirror }: Surface): boolean {
    if (!(mirror instanceof Picture) || mirror.behind === undefined) return false;
    this.showPicture(mirror.id);
    return true;
  }

  showThrough(shader: Shader, frame: Surface): void {
    this.resources.beginOperation();
    this.showPicture(this.drawFrom(frame), this.programs.use(shader));
  }

  /** Has the window go back to published frames. */
  stopShowing(): void {
    if (this.isShowing) this.showPicture(0);
  }

  private setHeader(target: Surface, pipeline: number, state: DrawState): void {
    const { header } = this;
    const { texture, blend, stencil } = state;
    this.resources.beginOperation();
    header[0] = this.drawOn(target, false);
    header[1] =
      state.depth === 'ignore' && !stencil.isUsed ? 0 : this.depthBuffers.use(target, header[0], stencil);
    header[2] = texture ? this.drawFrom(texture) : 0;
    header[3] = pipeline;
    header[4] = state.combineColor;
    header[5] = blend?.sourceFixed ?? 0;
    header[6] = blend?.targetFixed ?? 0;
    header[7] = target.clip.left;
    header[8] = target.clip.top;
    header[9] = target.clip.right;
    header[10] = target.clip.bottom;
    header[11] = state.shader ? this.programs.use(state.shader) : 0;
    header[12] = blend?.key ?? 0;
    header[13] = stencil.value;
  }

  private showPicture(id: number, program = 0): void {
    this.isShowing = id !== 0;
    this.writer.write(Command.Show, [id, program]);
    this.writer.submit();
  }

  private pictureOf(surface: Surface, willBeOverwritten: boolean): Picture {
    const picture = (surface.mirror ??= new Picture(surface, this.writer)) as Picture;
    this.resources.use(picture);
    if (willBeOverwritten) picture.isCurrent = true;
    else if (!picture.isCurrent) picture.upload(surface.read());
    return picture;
  }

  private drawFrom(source: Surface): number {
    source.storage?.settle(source);
    return this.pictureOf(source, false).id;
  }

  private drawOn(target: Surface, overwrites: boolean): number {
    target.storage?.followPalette(target);
    const picture = this.pictureOf(target, overwrites);
    target.writeMirror();
    picture.behind = target.buffer;
    return picture.id;
  }
}
