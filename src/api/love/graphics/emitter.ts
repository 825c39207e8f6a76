// A particle system's settings, and the particles that come of them. Random numbers are drawn in LÖVE's order, so that
// a game shows the same particles here as there.
import type { Xorshift } from '../math/xorshift';
import { Vector } from './outline';

/** The numbers of a particle. */
export const enum Particle {
  Life,
  Lifetime,
  X,
  Y,
  OriginX,
  OriginY,
  SpeedX,
  SpeedY,
  AccelerationX,
  AccelerationY,
  Radial,
  Tangential,
  Damping,
  /** Where among the sizes it starts, and how far it gets. */
  SizeStart,
  SizeSpan,
  SpinStart,
  SpinEnd,
  Rotation,
  Size,
}

/** Each is one number or several, and has its own `set` and `get`. A pair is a least and a greatest, but for the spin. */
export const FIRST_VALUES = {
  EmissionRate: [0],
  EmitterLifetime: [-1],
  ParticleLifetime: [0, 0],
  Position: [0, 0],
  Direction: [0],
  Spread: [0],
  Speed: [0, 0],
  /** The least x and y, and then the greatest. */
  LinearAcceleration: [0, 0, 0, 0],
  RadialAcceleration: [0, 0],
  TangentialAcceleration: [0, 0],
  LinearDamping: [0, 0],
  SizeVariation: [0],
  Rotation: [0, 0],
  Spin: [0, 0],
  SpinVariation: [0],
  Offset: [0, 0],
};
export type Setting = keyof typeof FIRST_VALUES;

export const DISTRIBUTIONS = [
  'none',
  'uniform',
  'normal',
  'ellipse',
  'borderellipse',
  'borderrectangle',
] as const;

export interface Area {
  readonly distribution: (typeof DISTRIBUTIONS)[number];
  readonly width: number;
  readonly height: number;
  readonly angle: number;
  /** Whether directions count from the way to the particle. */
  readonly isOutward: boolean;
}

export const NO_AREA: Area = { distribution: 'none', width: 0, height: 0, angle: 0, isOutward: false };

export class Emitter {
  readonly values: Record<Setting, Float32Array>;
  area = NO_AREA;
  /** Where it was at the last update. */
  readonly previous: Float32Array;
  /** From 0 at `previous` to 1 at its position, for the next particle. */
  progress = 1.5;
  private readonly spot = new Vector();

  constructor(
    readonly random: Xorshift,
    original?: Emitter,
  ) {
    const entries = Object.entries<ArrayLike<number>>(original?.values ?? FIRST_VALUES);
    this.values = Object.fromEntries(
      entries.map(([name, values]) => [name, Float32Array.from(values)]),
    ) as Emitter['values'];
    this.previous = Float32Array.from(original?.previous ?? [0, 0]);
    this.area = original?.area ?? NO_AREA;
  }

  create(p: Float32Array, at: number): void {
    const { values, random, previous, area, spot } = this;
    const {
      ParticleLifetime: lives,
      LinearAcceleration: accelerations,
      Spin: spins,
      Position: position,
    } = values;
    p[at + Particle.Life] = p[at + Particle.Lifetime] =
      lives[0] === lives[1] ? lives[0] : this.between(lives);
    let direction = values.Direction[0] + values.Spread[0] * (random.next() - 0.5);
    this.chooseSpot();
    const x = Math.cos(area.angle) * spot.x - Math.sin(area.angle) * spot.y;
    const y = Math.sin(area.angle) * spot.x + Math.cos(area.angle) * spot.y;
    if (area.isOutward) direction += Math.atan2(y, x);
    p[at + Particle.X] =
      x + (p[at + Particle.OriginX] = previous[0] + (position[0] - previous[0]) * this.progress);
    p[at + Particle.Y] =
      y + (p[at + Particle.OriginY] = previous[1] + (position[1] - previous[1]) * this.progress);
    const speed = this.between(values.Speed);
    p[at + Particle.SpeedX] = speed * Math.cos(direction);
    p[at + Particle.SpeedY] = speed * Math.sin(direction);
    p[at + Particle.AccelerationX] = this.between(accelerations, 0, 2);
    p[at + Particle.AccelerationY] = this.between(accelerations, 1, 3);
    p[at + Particle.Radial] = this.between(values.RadialAcceleration);
    p[at + Particle.Tangential] = this.between(values.TangentialAcceleration);
    p[at + Particle.Damping] = this.between(values.LinearDamping);
    p[at + Particle.SizeStart] = random.next() * values.SizeVariation[0];
    p[at + Particle.SizeSpan] = 1 - random.next() * values.SizeVariation[0] - p[at + Particle.SizeStart];
    for (let end = 0; end < 2; end++)
      p[at + Particle.SpinStart + end] =
        spins[end] + spins[1 - end] * values.SpinVariation[0] * (random.next() - 0.5);
    p[at + Particle.Rotation] = this.between(values.Rotation);
  }

  private between(values: Float32Array, least = 0, greatest = 1): number {
    return values[least] + this.random.next() * (values[greatest] - values[least]);
  }

  /** The area reaches its width and its height to either side. */
  private chooseSpot(): void {
    const { random, spot } = this;
    const { distribution, width, height } = this.area;
    if (distribution === 'none') spot.x = spot.y = 0;
    else if (distribution === 'normal') {
      spot.x = width * random.nextNormal();
      spot.y = height * random.nextNormal();
    } else if (distribution === 'borderellipse') {
      const angle = 2 * Math.PI * random.next();
      spot.x = width * Math.cos(angle);
      spot.y = height * Math.sin(angle);
    } else if (distribution === 'borderrectangle') {
      // The sides are laid end to end: top, left, right, bottom.
      const along = 2 * (width + height) * (2 * random.next() - 1);
      const isSide = Math.abs(along) < 2 * height;
      const sign = along < 0 ? -1 : 1;
      spot.x = isSide ? sign * width : along - sign * (2 * height + width);
      spot.y = isSide ? along - sign * height : sign * height;
    } else {
      const x = 2 * random.next() - 1;
      const y = 2 * random.next() - 1;
      // This maps a square onto a disc.
      spot.x = width * x * (distribution === 'ellipse' ? Math.sqrt(1 - (y * y) / 2) : 1);
      spot.y = height * y * (distribution === 'ellipse' ? Math.sqrt(1 - (x * x) / 2) : 1);
    }
  }
}
