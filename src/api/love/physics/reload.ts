// A reload runs each file again. If one adds a body to a world that `love.load` made, the game goes on with the old
// body, and the new one must not stay behind in the world.
import { Body } from '../../../engine/physics2d/body';
import { reloading } from '../../../lua';
import type { Part } from './types';

/** What the reload that is under way has made. */
const provisional = new WeakSet<object>();

export const isProvisional = (made: object): boolean => provisional.has(made);

export function noteMade<T extends object>(made: T): T {
  if (reloading.afterwards) provisional.add(made);
  reloading.afterwards?.push(() => provisional.delete(made));
  return made;
}

/** `owners` are what it was added to. If one of them is provisional too, it shares that one's fate. */
export function noteAdded<T extends Part>(part: T, ...owners: object[]): T {
  if (!owners.some(isProvisional))
    reloading.afterwards?.push((kept) => {
      const handles = part instanceof Body ? [part, ...part.fixtures, ...part.joints] : [part];
      if (!handles.some((handle) => kept.has(handle))) part.remove();
    });
  return noteMade(part);
}
