import { objectType } from '../lua';
import type { Body } from '../physics/body';
import type { Joint } from '../physics/joint';
import { FURTHEST, SMALLEST } from '../physics/shapes';
import { bounded } from './bounded';
import { xyz } from './model-types';

export const bodyType = objectType<Body>('PhysicsBody', { identity: true });
export const jointType = objectType<Joint>('PhysicsJoint');

export const real = bounded(-FURTHEST, FURTHEST);
export const amount = bounded(0, FURTHEST);
export const side = bounded(SMALLEST, 10_000);

export const vector = (word = '', type = real) => xyz(word, type);
