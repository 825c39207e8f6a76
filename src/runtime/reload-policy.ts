import { Surface } from '../engine/images/surface';
import type { ObjectPolicy } from '../lua';
import { Shader } from '../engine/render/shader';
import { Model } from '../engine/models/model';
import type { Assets } from './assets';

/** What matters about these is set by the source, so the new one is always right. */
const ALWAYS_REMADE = new Set(['Font', 'IntraFont', 'Mml', 'Palette', 'Shader', 'Sound']);

/**
 * When a reload makes an engine object again, the old one stays if it can have state, such as a sprite's place
 * in its animation. An image has state once the game has drawn on it.
 */
export function reloadPolicy(assets: Assets): ObjectPolicy {
  const versions = new WeakMap<Surface, number>();
  return {
    remember(content) {
      if (content instanceof Surface && !versions.has(content)) versions.set(content, content.version);
    },
    keeps(typeName, old, fresh) {
      if (old instanceof Shader && fresh instanceof Shader) fresh.succeed(old);
      if (ALWAYS_REMADE.has(typeName) || assets.originOf(old) !== assets.originOf(fresh)) return false;
      if (old instanceof Model && fresh instanceof Model) {
        const origin = assets.originOf(old.data);
        return origin === assets.originOf(fresh.data) && (origin !== undefined || old.isShapedLike(fresh));
      }
      if (!(old instanceof Surface && fresh instanceof Surface)) return true;
      return old.width === fresh.width && old.height === fresh.height && versions.get(old) !== old.version;
    },
  };
}
