import { reserveMemory } from '../../../base/memory';
import { pixelOf } from './colors';
import type { Drawable } from './drawable';
import { Emitter, Particle } from './emitter';
import type { Painter } from './painter';
import { Placement } from './placement';
import type { Quad } from './quad';
import { Sprites } from './sprites';
import type { Texture } from './texture';

const MAX_PARTICLES = 2 ** 24;

// Shared by all systems as they are drawn.
const sprites = new Sprites();
const placement = new Placement();
const color = new Float32Array(4);

export class ParticleSystem implements Drawable {
  count = 0;
  isActive = true;
  insertMode: 'top' | 'bottom' | 'random' = 'top';
  followsDirection = false;
  /** Until one is set, the offset is the middle of what is drawn. */
  hasOffset = false;
  // These are replaced and never changed, so that a clone can share them.
  sizes = Float32Array.of(1);
  /** Four channels for each. */
  colors = Float32Array.of(1, 1, 1, 1);
  quads: readonly Quad[] = [];
  /** In seconds: what is left of the emitter's life, and how long it is since a particle was due. */
  readonly time = { left: 0, owed: 0 };
  /** In the order in which they are drawn. */
  private particles = new Float32Array(0);

  constructor(
    public texture: Texture,
    capacity: number,
    readonly emitter: Emitter,
  ) {
    this.capacity = capacity;
  }

  get capacity(): number {
    return this.particles.length / Particle.Size;
  }

  set capacity(capacity: number) {
    if (!(capacity >= 1 && capacity <= MAX_PARTICLES))
      throw new Error(`a system has room for 1 to ${MAX_PARTICLES} particles, not ${capacity}`);
    reserveMemory(4 * Particle.Size * capacity);
    this.particles = new Float32Array(Particle.Size * capacity);
    this.reset();
  }

  get lifetime(): number {
    return this.emitter.values.EmitterLifetime[0];
  }

  /** With the same settings, and no particles. */
  clone(): ParticleSystem {
    const {
      texture,
      capacity,
      emitter,
      isActive,
      insertMode,
      followsDirection,
      hasOffset,
      sizes,
      colors,
      quads,
    } = this;
    const clone = new ParticleSystem(texture, capacity, new Emitter(emitter.random, emitter));
    return Object.assign(clone, { isActive, insertMode, followsDirection, hasOffset, sizes, colors, quads });
  }

  setLooks(texture: Texture, quads = this.quads): this {
    if (texture.kind !== '2d') throw new Error('particles need a 2D texture');
    this.texture = texture;
    this.quads = quads;
    const { width, height } = quads[0] ?? texture;
    if (!this.hasOffset) this.emitter.values.Offset.set([width / 2, height / 2]);
    return this;
  }

  reset(): void {
    this.count = 0;
    this.rewind();
  }

  stop(): void {
    this.isActive = false;
    this.rewind();
  }

  emit(count: number): void {
    this.emitter.progress = 1;
    for (let left = this.isActive ? Math.min(count, this.capacity) : 0; left > 0; left--) this.add();
  }

  update(given: number): void {
    const { particles, emitter, time } = this;
    const seconds = Math.fround(given);
    if (seconds === 0) return;
    const end = this.count * Particle.Size;
    let kept = 0;
    for (let at = 0; at < end; at += Particle.Size) {
      particles[at + Particle.Life] -= seconds;
      if (!(particles[at + Particle.Life] > 0)) continue;
      if (kept < at)
        for (let field = 0; field < +Particle.Size; field++) particles[kept + field] = particles[at + field];
      kept += Particle.Size;
    }
    this.count = kept / Particle.Size;
    this.move(given);
    if (this.isActive) {
      const interval = Math.fround(1 / emitter.values.EmissionRate[0]);
      time.owed = Math.fround(time.owed + seconds);
      for (
        const span = time.owed - interval;
        time.owed > interval;
        time.owed = Math.fround(time.owed - interval)
      ) {
        if (this.count === this.capacity) {
          time.owed = time.owed % interval || 0;
          break;
        }
        emitter.progress = 1 - (time.owed - interval) / span;
        this.add();
      }
      time.left = Math.fround(time.left - seconds);
      if (this.lifetime !== -1 && time.left < 0) this.stop();
    }
    emitter.previous.set(emitter.values.Position);
  }

  draw(painter: Painter, local: Placement): void {
    const { particles: p, texture, sizes, colors, quads } = this;
    const offset = this.emitter.values.Offset;
    texture.checkDrawable(painter);
    sprites.count = 0;
    for (let at = 0; at < this.count * Particle.Size; at += Particle.Size) {
      const age = 1 - p[at + Particle.Life] / p[at + Particle.Lifetime] || 0;
      // A particle that no update has reached yet has the first size.
      const sizeAt =
        age > 0 ? (p[at + Particle.SizeStart] + age * p[at + Particle.SizeSpan]) * (sizes.length - 1) : 0;
      const size = sizes[sizeAt | 0] + (sizes[Math.ceil(sizeAt) | 0] - sizes[sizeAt | 0]) * (sizeAt % 1);
      const colorAt = Math.max(age, 0) * (colors.length / 4 - 1);
      for (let channel = 0; channel < 4; channel++) {
        const before = colors[4 * (colorAt | 0) + channel];
        color[channel] = before + (colors[4 * (Math.ceil(colorAt) | 0) + channel] - before) * (colorAt % 1);
      }
      const heading = this.followsDirection
        ? Math.atan2(p[at + Particle.SpeedY], p[at + Particle.SpeedX])
        : 0;
      placement.xx = placement.yy = size * Math.cos(p[at + Particle.Rotation] + heading);
      placement.yx = size * Math.sin(p[at + Particle.Rotation] + heading);
      placement.xy = -placement.yx;
      placement.x0 = p[at + Particle.X] - offset[0] * placement.xx - offset[1] * placement.xy;
      placement.y0 = p[at + Particle.Y] - offset[0] * placement.yx - offset[1] * placement.yy;
      const quad =
        quads.length > 0
          ? quads[Math.min(Math.max(age, 0) * quads.length, quads.length - 1) | 0]
          : texture.quad;
      texture.writeSprite(sprites, sprites.add(), quad, 0, placement, pixelOf(color, false));
    }
    painter.drawSprites(sprites, 0, sprites.count, texture, local, true);
  }

  private rewind(): void {
    this.time.left = this.lifetime;
    this.time.owed = 0;
  }

  private add(): void {
    const { particles, count, insertMode, emitter } = this;
    if (count === this.capacity) return;
    emitter.create(particles, count * Particle.Size);
    this.count++;
    if (insertMode === 'top') return;
    const at =
      Particle.Size * (insertMode === 'bottom' ? 0 : Math.floor(emitter.random.next() * (count + 1)));
    for (let field = 0; field < +Particle.Size; field++)
      newest[field] = particles[count * Particle.Size + field];
    particles.copyWithin(at + Particle.Size, at, count * Particle.Size).set(newest, at);
  }

  private move(given: number): void {
    const { particles: p } = this;
    const seconds = Math.fround(given);
    for (let at = 0; at < this.count * Particle.Size; at += Particle.Size) {
      const awayX = p[at + Particle.X] - p[at + Particle.OriginX];
      const awayY = p[at + Particle.Y] - p[at + Particle.OriginY];
      const distance = Math.sqrt(awayX * awayX + awayY * awayY) || 1;
      const outward = p[at + Particle.Radial] / distance;
      const around = p[at + Particle.Tangential] / distance;
      const damping = 1 + p[at + Particle.Damping] * seconds;
      p[at + Particle.SpeedX] =
        (p[at + Particle.SpeedX] +
          (p[at + Particle.AccelerationX] + outward * awayX - around * awayY) * seconds) /
        damping;
      p[at + Particle.SpeedY] =
        (p[at + Particle.SpeedY] +
          (p[at + Particle.AccelerationY] + outward * awayY + around * awayX) * seconds) /
        damping;
      p[at + Particle.X] += p[at + Particle.SpeedX] * seconds;
      p[at + Particle.Y] += p[at + Particle.SpeedY] * seconds;
      const youth = p[at + Particle.Life] / p[at + Particle.Lifetime];
      p[at + Particle.Rotation] +=
        (p[at + Particle.SpinStart] * youth + p[at + Particle.SpinEnd] * (1 - youth)) * seconds;
    }
  }
}

const newest = new Float32Array(Particle.Size);
