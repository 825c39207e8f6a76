// GL's own blending cannot composite onto straight alpha, which needs a division, and a shader cannot read its
// target. So such draws gather on a transparent layer, and one pass then merges that with a copy of the target.
import { Surface } from '../../../images/surface';
import { CORNER_WORDS } from '../../back-end';
import { Blend, COMPOSITES } from '../../blend';
import { packPipeline, unpackPipeline, withColorMask } from '../../pipeline';
import { ALL_CHANNELS, drawState } from '../../state';
import { UNTOUCHED } from './blend-source';
import type { Gl } from './gl-types';
import { cornersAt, fillCommand, type FillCommand, type Painter } from './painter';
import { floatsOf, ScratchTextures } from './texture';

const colorMaskOf = ({ pipeline }: FillCommand): number => unpackPipeline(pipeline, 0).colorMask;

export class Layer {
  /** Transparent, but for what waits to be merged. */
  private readonly textures: ScratchTextures;
  private readonly textured = packPipeline(drawState({ texture: new Surface(1, 1) }), false);
  /** The first of the draws that wait. */
  private waiting: FillCommand | undefined = undefined;
  /** Left, top, right and bottom of what they may have touched. */
  private box = new Int32Array(4);

  constructor(
    gl: Gl,
    private readonly painter: Painter,
  ) {
    this.textures = new ScratchTextures(gl);
  }

  /** Gives the command to run in place of this one. `isInPixels` if its triangles are drawn just where they lie. */
  divert(command: FillCommand, isInPixels: boolean): FillCommand {
    const gathers = (command.blend & COMPOSITES) !== 0 && Blend.unpack(command.blend)!.isAssociative;
    if (!gathers || !this.canJoin(command)) this.merge();
    if ((command.blend & COMPOSITES) === 0) return command;
    const box = isInPixels ? boxAround(command) : command.clip.slice();
    this.box = this.waiting ? box.map((side, at) => (at < 2 ? Math.min : Math.max)(side, this.box[at])) : box;
    this.waiting ??= command;
    const target = this.textures.sized(command.target);
    if (!gathers) this.painter.clear(target, UNTOUCHED, box);
    const blend = gathers ? command.blend & ~COMPOSITES : 0;
    return { ...command, target, blend, pipeline: withColorMask(command.pipeline, ALL_CHANNELS) };
  }

  /** Must come before any other command. */
  merge(): void {
    const { waiting, box: clip, painter } = this;
    if (!waiting) return;
    this.waiting = undefined;
    const { target, blend, targetFixed } = waiting;
    const image = this.textures.sized(target);
    const pipeline = withColorMask(this.textured, colorMaskOf(waiting));
    const cover = cornersAt([0, 0, 2 * target.width, 0, 0, 2 * target.height]);
    painter.fill(fillCommand(target, cover, { image, pipeline, blend, targetFixed, clip }));
    painter.clear(image, 0, clip);
  }

  free(): void {
    this.waiting = undefined;
    this.textures.free();
  }

  private canJoin(command: FillCommand): boolean {
    const { waiting } = this;
    return (
      waiting?.target === command.target &&
      waiting.blend === command.blend &&
      colorMaskOf(waiting) === colorMaskOf(command)
    );
  }
}

function boxAround({ data, clip }: FillCommand): Int32Array<ArrayBuffer> {
  const floats = floatsOf(data);
  const box = new Int32Array(4);
  for (let axis = 0; axis < 2; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < floats.length; at += CORNER_WORDS) {
      low = Math.min(low, floats[at]);
      high = Math.max(high, floats[at]);
    }
    box[axis] = Math.min(Math.max(Math.floor(low), clip[axis]), clip[axis + 2]);
    box[axis + 2] = Math.max(Math.min(Math.ceil(high), clip[axis + 2]), box[axis]);
  }
  return box;
}
