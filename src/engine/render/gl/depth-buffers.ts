import type { Surface } from '../../images/surface';
import { stencilBufferOf, type Stencil } from '../stencil';
import { Resource, type Resources } from './resources';
import { Command, type CommandWriter } from './stream';

/** WebGL 1 has a stencil beside a depth buffer only if both are one buffer. */
class DepthStencil extends Resource {
  override readonly creation = Command.CreateDepthStencil;
}

/** Keeps surfaces' depth and stencil buffers on the host. A surface's first use of its stencil clears its depths. */
export class DepthBuffers {
  private readonly onHost = new WeakMap<Surface, Resource>();

  constructor(
    private readonly writer: CommandWriter,
    private readonly resources: Resources,
  ) {}

  /** Carries out the clears that are due, and gives the buffer's id. */
  use(target: Surface, picture: number, stencil: Readonly<Stencil>): number {
    const { width, height } = target;
    let buffer = this.onHost.get(target);
    const lacksStencil = stencil.isUsed && !(buffer instanceof DepthStencil);
    if (buffer?.width !== width || buffer.height !== height || lacksStencil) {
      if (buffer) this.resources.release(buffer);
      this.onHost.set(target, (buffer = new (stencil.isUsed ? DepthStencil : Resource)(width, height)));
    }
    const isNew = this.resources.use(buffer);
    const cleared = target.takeDepthClear() ?? (isNew ? 0 : undefined);
    if (cleared !== undefined) this.writer.write(Command.ClearDepth, [picture, buffer.id, cleared]);
    if (isNew) stencilBufferOf(target).isCurrentOnGl = false;
    if (stencil.isUsed) this.updateStencil(target, picture, buffer.id, stencil);
    return buffer.id;
  }

  private updateStencil(target: Surface, picture: number, id: number, { action }: Readonly<Stencil>): void {
    const buffer = stencilBufferOf(target);
    if (!buffer.isCurrentOnGl) {
      this.writer.write(Command.ClearStencil, [picture, id, buffer.uniformValue ?? 0]);
      if (buffer.uniformValue === undefined) this.upload(buffer.values(), target.width, picture, id);
    }
    buffer.isCurrentOnGl = true;
    buffer.isOnlyOnGl ||= action !== 'keep';
  }

  private upload(values: Uint8Array, width: number, picture: number, id: number): void {
    for (let start = 0, end = 0; start < values.length; start = end) {
      const row = Math.floor(start / width);
      const value = values[start];
      while (end < (row + 1) * width && values[end] === value) end++;
      if (value === 0) continue;
      const at = this.writer.extend(Command.SetStencilRuns, Int32Array.of(picture, id, value), 3);
      this.writer.words.set([start % width, row, end - start], at);
    }
  }
}
