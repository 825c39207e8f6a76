import { Playhead, checkAnimation } from '../animation/playhead';
import type { Surface } from '../images/surface';
import { checkRegion } from './asset-source';
import type { Animation, Sheet, SliceKey, SpriteFrame } from './sheet';

/** A place in one of a sheet's animations. */
export class Sprite extends Playhead {
  previous: string | undefined = undefined;
  /** Stands in for the sheet's. */
  image: Surface | undefined = undefined;
  private chosen = '';

  constructor(readonly sheet: Sheet) {
    super();
    this.chosen = this.firstName;
  }

  /** A reload may have taken the chosen animation away. */
  get name(): string {
    return this.sheet.animations.has(this.chosen) ? this.chosen : this.firstName;
  }

  get animation(): Animation {
    return this.sheet.animations.get(this.name)!;
  }

  get length(): number {
    return this.animation.length;
  }

  protected get stopTime(): number {
    return this.animation.stopTime;
  }

  get index(): number {
    return this.isFinished ? this.animation.stopIndex : this.animation.indexAt(this.time);
  }

  get frame(): SpriteFrame {
    const frame = this.animation.frames[this.index];
    return this.image ? { ...frame, image: this.image } : frame;
  }

  private get firstName(): string {
    return this.sheet.animations.keys().next().value!;
  }

  play(name = this.name, onEnd?: () => void): void {
    checkAnimation(name, this.sheet.animations, 'sprite');
    if (!this.start(name === this.name, onEnd)) return;
    if (name !== this.name) this.previous = this.name;
    this.chosen = name;
  }

  setFrame(number: number): void {
    const { ends } = this.animation;
    if (!(number >= 1 && number <= ends.length))
      throw new Error(`there is no frame ${number}: '${this.name}' has 1 to ${ends.length}`);
    this.time = ends[number - 2] ?? 0;
  }

  setImage(image: Surface | undefined): void {
    const { frames } = this.sheet;
    if (image && frames.some((frame) => frame.image !== frames[0].image))
      throw new Error("the sprite's frames are not all cut from one image, so no image can stand in for it");
    if (image) for (const frame of frames) checkRegion({ ...frame, image });
    this.image = image;
  }

  /** Undefined on a frame that lacks it. */
  slice(name: string): SliceKey | undefined {
    const { slices } = this.sheet;
    const keys = slices.get(name);
    if (!keys)
      throw new Error(
        `there is no slice '${name}': the sprite has ${[...slices.keys()].join(', ') || 'none'}`,
      );
    const key = keys.filter(({ frame }) => frame <= (this.frame.number ?? 0)).at(-1);
    return key && key.width > 0 ? key : undefined;
  }

  /** For a reload that has cut the frames in another way. */
  absorb({ sheet }: Sprite): boolean {
    this.sheet.replaceWith(sheet);
    return true;
  }

  clone(): Sprite {
    const { chosen, previous, time, paused, image } = this;
    return Object.assign(new Sprite(this.sheet), { chosen, previous, time, paused, image });
  }
}
