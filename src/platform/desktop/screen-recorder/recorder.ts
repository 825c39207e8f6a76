import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { asBytes } from '../../../base/bytes';
import { messageOf } from '../../../base/errors';
import type { Frame } from '../../../engine/images/frame';
import { Texture } from '../../../engine/render/gl/runner/texture';
import { unusedPath } from '../host/screenshot';
import { warn } from '../host/terminal';
import { clamp } from '../../../base/numbers';
import { packageRoot } from '../package-root';
import { FrameHistory } from './history';
import type { Size } from '../../../base/geometry';

/** A little less than three frames, so that every third is kept. */
const INTERVAL = 42;
/** Where reading frames back is slow, fewer are kept: it may take this share of the time. */
const MAX_TIME_SHARE = 0.05;
const MAX_INTERVAL = 250;
const MAX_PIXELS = 640 * 480;

/** Keeps the last seconds that the window showed, and saves them as a GIF on another thread. */
export class ClipRecorder {
  /** Set while a clip is being saved. */
  saving: Promise<void> | undefined = undefined;
  private history: FrameHistory | undefined = undefined;
  private unkept: { frame: Frame; size: Size; time: number } | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  private dueAt = 0;
  private meanCost = 0;
  private readonly scratch = { read: new Uint32Array(0), scaled: new Uint32Array(0) };

  /** The frame stays put until the next call. `size` is the game's, which a shaded frame exceeds. */
  noteShown(frame: Frame, size: Size): void {
    const time = performance.now();
    this.unkept = { frame, size, time };
    // After the window's repaint. A frame that is not due is kept only if no other follows it.
    if (time >= this.dueAt) setImmediate(() => this.keep());
    else this.timer = this.timer?.refresh() ?? setTimeout(() => this.keep(), 2 * INTERVAL).unref();
  }

  save(): void {
    this.keep();
    if (this.saving) return warn('the last clip is still being saved');
    if (!this.history) return warn('no clip was saved: the game has shown no frame yet');
    const path = unusedPath('clip', 'gif');
    const workerData = { clip: this.history.clip(performance.now()), path };
    // The pipes leave the process's own streams unopened, as for the game thread.
    const worker = new Worker(join(packageRoot, 'dist', 'clip.js'), {
      workerData,
      stdout: true,
      stderr: true,
    });
    this.saving = once(worker, 'exit')
      .then(
        () => warn(`saved ${path}`),
        (error) => warn(`cannot write the clip ${messageOf(error)}`),
      )
      .finally(() => (this.saving = undefined));
  }

  /** Lets go of the shown frame, before the window closes. */
  stop(): void {
    this.unkept = undefined;
  }

  private keep(): void {
    if (!this.unkept) return;
    const { frame, size, time } = this.unkept;
    this.unkept = undefined;
    const start = performance.now();
    const divisor = Math.ceil(Math.sqrt((size.width * size.height) / MAX_PIXELS));
    const [width, height] = [Math.ceil(size.width / divisor), Math.ceil(size.height / divisor)];
    if (this.history?.width !== width || this.history.height !== height)
      this.history = new FrameHistory(width, height);
    this.history.add(this.pixelsOf(frame, this.history), time);
    this.meanCost += (performance.now() - start - this.meanCost) / 16;
    this.dueAt = time + clamp(this.meanCost / MAX_TIME_SHARE, INTERVAL, MAX_INTERVAL);
  }

  private pixelsOf(frame: Frame, { width, height }: Size): Uint32Array {
    const source = frame instanceof Texture ? this.buffer('read', frame) : frame.pixels;
    if (frame instanceof Texture) frame.download(0, frame.height, asBytes(source));
    if (frame.width === width && frame.height === height) return source;
    const scaled = this.buffer('scaled', { width, height });
    const stride = frame.width / width;
    for (let y = 0, to = 0; y < height; y++) {
      const row = Math.floor(((y + 0.5) * frame.height) / height) * frame.width;
      for (let x = 0; x < width; x++) scaled[to++] = source[row + (((x + 0.5) * stride) | 0)];
    }
    return scaled;
  }

  private buffer(name: 'read' | 'scaled', { width, height }: Size): Uint32Array {
    if (this.scratch[name].length !== width * height) this.scratch[name] = new Uint32Array(width * height);
    return this.scratch[name];
  }
}
