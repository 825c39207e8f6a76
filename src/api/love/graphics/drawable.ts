import { loveType } from '../declare';
import type { Painter } from './painter';
import type { Placement } from './placement';
import type { Texture } from './texture';

export interface Drawable {
  draw(painter: Painter, placement: Placement): void;
}

export const drawableType = loveType<Drawable>('Drawable');
export const textureType = loveType<Texture>('Texture', { parent: drawableType });
