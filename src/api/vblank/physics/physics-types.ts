import { objectType } from '../../../lua';
import type { Body } from '../../../engine/physics/body';
import type { Joint } from '../../../engine/physics/joint';
import { FURTHEST, SMALLEST } from '../../../engine/physics/shapes';
import { bounded } from '../bounded';
import { xyz } from '../models/model-types';

export const bodyType = objectType<Body>('PhysicsBody', { identity: true });
export const jointType = objectType<Joint>('PhysicsJoint');

export const real = bounded(-FURTHEST, FURTHEST);
export const amount = bounded(0, FURTHEST);
export const side = bounded(SMALLEST, 10_000);

export const vector = (word = '', type = real) => xyz(word, type);
