import type { Surface } from '../images/surface';
import { cutGrid, type Grid, type Region } from './asset-source';
import { Timeline } from '../animation/timeline';

/** A picture whose empty edges may have been trimmed: the region lies at `left`, `top` in the full size. */
export interface SpriteFrame extends Region {
  left: number;
  top: number;
  fullWidth: number;
  fullHeight: number;
  duration: number;
}

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

export interface Playback {
  direction: (typeof DIRECTIONS)[number];
  /** How often it runs before it stays on its last frame, or 0 for ever. Each way of a ping-pong counts. */
  times: number;
}

export const LOOP: Playback = { direction: 'forward', times: 0 };

export class Animation extends Timeline<SpriteFrame> {
  /** When it stops, and on which frame. */
  readonly stopTime: number;
  readonly stopIndex: number;

  constructor(frames: readonly SpriteFrame[], { direction, times }: Playback) {
    const oneWay = direction.endsWith('reverse') ? [...frames].reverse() : frames;
    const bounces = direction.startsWith('pingpong') && frames.length > 1;
    const cycle = bounces ? oneWay.concat(oneWay.slice(1, -1).reverse()) : oneWay;
    super(
      cycle,
      cycle.map(({ duration }) => duration),
    );
    const lastStep = bounces ? times * (frames.length - 1) : times * frames.length - 1;
    this.stopIndex = lastStep % cycle.length;
    this.stopTime =
      times > 0 ? Math.floor(lastStep / cycle.length) * this.length + this.ends[this.stopIndex] : Infinity;
  }

  /** The box around the visible pixels of all frames, as x, y, width and height. */
  bounds(): [number, number, number, number] {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const frame of new Set(this.frames)) {
      const pixels = frame.image.read();
      for (let y = 0; y < frame.height; y++) {
        for (let x = 0; x < frame.width; x++) {
          if (pixels[(frame.y + y) * frame.image.width + frame.x + x] >>> 24 === 0) continue;
          left = Math.min(left, frame.left + x);
          top = Math.min(top, frame.top + y);
          right = Math.max(right, frame.left + x + 1);
          bottom = Math.max(bottom, frame.top + y + 1);
        }
      }
    }
    return left < right ? [left, top, right - left, bottom - top] : [0, 0, 0, 0];
  }
}

export interface AnimationOptions extends Playback {
  duration: number | undefined;
}

/** Frames and their animations, which a sprite and its clones share. */
export class Sheet {
  private readonly added = new Map<string, [numbers: number[], options: AnimationOptions]>();

  constructor(
    public frames: SpriteFrame[],
    public animations = new Map([['default', new Animation(frames, LOOP)]]),
  ) {}

  static ofGrid(image: Surface, grid: Grid, duration: number): Sheet {
    return new Sheet(cutGrid(image, grid).map((region) => untrimmed(region, duration)));
  }

  /** `numbers` count the sheet's frames from 1. */
  add(name: string, numbers: number[], options: AnimationOptions): void {
    if (!(options.times >= 0 && options.times <= 65_535)) throw new Error('times must be from 0 to 65535');
    const frames = numbers.map((number) => {
      const frame = this.frames[number - 1];
      if (!frame) throw new Error(`there is no frame ${number}: the sheet has 1 to ${this.frames.length}`);
      return { ...frame, duration: options.duration ?? frame.duration };
    });
    this.animations.set(name, new Animation(frames, options));
    this.added.set(name, [numbers, options]);
  }

  /** Takes a reloaded sheet's content, and keeps the script's own animations where their frames still exist. */
  replaceWith(fresh: Sheet): void {
    ({ frames: this.frames, animations: this.animations } = fresh);
    for (const [name, [numbers, options]] of this.added)
      if (numbers.every((number) => number <= this.frames.length)) this.add(name, numbers, options);
  }
}

export function untrimmed(region: Region, duration: number): SpriteFrame {
  return { ...region, left: 0, top: 0, fullWidth: region.width, fullHeight: region.height, duration };
}
