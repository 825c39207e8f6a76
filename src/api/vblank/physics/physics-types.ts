import { objectType } from '../../../lua';
import type { Body } from '../../../engine/physics/body';
import type { Joint } from '../../../engine/physics/joint';
import { MAX_DISTANCE, MIN_SIZE } from '../../../engine/physics/shapes';
import { bounded } from '../bounded';
import { xyz } from '../models/model-types';

export const bodyType = objectType<Body>('PhysicsBody', { identity: true });
export const jointType = objectType<Joint>('PhysicsJoint');

export const real = bounded(-MAX_DISTANCE, MAX_DISTANCE);
export const amount = bounded(0, MAX_DISTANCE);
export const side = bounded(MIN_SIZE, 10_000);

export const vector = (word = '', type = real) => xyz(word, type);
