import { namingFile } from '../../base/errors';
import type { Rectangle, Size } from '../../base/geometry';
import { reserveMemory } from '../../base/memory';
import type { Surface } from '../images/surface';
import { checkRegion, cutGrid, type Grid, type Region } from './asset-source';
import { Timeline } from '../animation/timeline';

export const MAX_FRAMES = 65_536;
export const MAX_ANIMATIONS = 4096;
export const MAX_MILLISECONDS = 2 ** 31;
export const MAX_SHEET_PIXELS = 2 ** 26;

/** For frames that are each an image of their own. */
export function reserveFrames(count: number, { width, height }: Size): void {
  if (count > MAX_FRAMES || count * width * height > MAX_SHEET_PIXELS)
    throw new Error(`a sprite has at most ${MAX_FRAMES} frames, of ${MAX_SHEET_PIXELS} pixels in all`);
  reserveMemory(count * (width * height * 4 + 1024));
}

/** A picture whose empty edges may have been trimmed: the region lies at `left`, `top` in the full size. */
export interface SpriteFrame extends Region {
  left: number;
  top: number;
  fullWidth: number;
  fullHeight: number;
  duration: number;
  name?: string;
  /** Its place on Aseprite's timeline, from 0. */
  number?: number;
  pivot?: [x: number, y: number];
}

/** A rectangle marked in Aseprite, from one frame on. Its centre and pivot count from its own corner. */
export interface SliceKey extends Rectangle {
  frame: number;
  center: Rectangle | undefined;
  pivotX: number | undefined;
  pivotY: number | undefined;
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

  /** The box around the visible pixels of all frames, as x, y, width and height. `image` stands in for theirs. */
  bounds(image?: Surface): [number, number, number, number] {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const frame of new Set(this.frames)) {
      const source = image ?? frame.image;
      const pixels = source.read();
      for (let y = 0; y < frame.height; y++) {
        for (let x = 0; x < frame.width; x++) {
          if (pixels[(frame.y + y) * source.width + frame.x + x] >>> 24 === 0) continue;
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

export interface Tag extends Playback {
  name: string;
  from: number;
  to: number;
}

/** An animation for each tag that has frames, if any has. */
export function tagged(
  tags: Tag[],
  framesOf: (tag: Tag, index: number) => SpriteFrame[],
): Map<string, Animation> | undefined {
  const animations = new Map<string, Animation>();
  tags.forEach((tag, index) => {
    const frames = framesOf(tag, index);
    // Aseprite lets tags share a name, and finds the first.
    if (frames.length > 0 && !animations.has(tag.name)) animations.set(tag.name, new Animation(frames, tag));
  });
  return animations.size > 0 ? animations : undefined;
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
    public slices = new Map<string, SliceKey[]>(),
  ) {}

  static ofGrid(image: Surface, grid: Grid, duration: number): Sheet {
    return new Sheet(cutGrid(image, grid).map((region) => untrimmed(region, duration)));
  }

  static ofRectangles(image: Surface, rectangles: (Rectangle & { duration: number })[]): Sheet {
    if (rectangles.length === 0 || rectangles.length > MAX_FRAMES)
      throw new Error(`a sprite has 1 to ${MAX_FRAMES} frames, not ${rectangles.length}`);
    const frames = rectangles.map(({ x, y, width, height, duration }, at) =>
      namingFile(`frame ${at + 1}`, () => {
        if (!(x >= 0 && y >= 0 && width >= 1 && height >= 1))
          throw new Error('a rectangle needs a size of at least 1, and no negative x or y');
        const region = { image, x, y, width, height };
        checkRegion(region);
        return untrimmed(region, duration);
      }),
    );
    return new Sheet(frames);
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
    ({ frames: this.frames, animations: this.animations, slices: this.slices } = fresh);
    for (const [name, [numbers, options]] of this.added)
      if (numbers.every((number) => number <= this.frames.length)) this.add(name, numbers, options);
  }
}

export function untrimmed(region: Region, duration: number): SpriteFrame {
  return { ...region, left: 0, top: 0, fullWidth: region.width, fullHeight: region.height, duration };
}
