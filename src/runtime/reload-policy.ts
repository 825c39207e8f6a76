import { Surface } from '../engine/images/surface';
import type { ObjectPolicy } from '../lua';
import { Shader } from '../engine/render/shader';
import { Model } from '../engine/models/model';
import { TILE_BITS } from '../engine/tilemaps/model';
import { type LayerKey, Tilemap } from '../engine/tilemaps/tilemap';
import type { Assets } from './assets';

/** What matters about these is set by the source, so the new one is always right. */
const ALWAYS_REMADE = new Set(['Font', 'IntraFont', 'Mml', 'Palette', 'Shader', 'Sound']);
/** Nothing else in the engine depends on one of these. */
const SELF_CONTAINED = new Set(['Matrix', 'Model', 'ModelCamera', 'Random', 'Sprite', 'Tilemap', 'Timer']);

/** An object that can take on what another of its kind was made with. */
interface Reloadable {
  absorb?(fresh: object): boolean;
}

const versionOf = (content: object): number | undefined =>
  content instanceof Surface ? content.version : content instanceof Tilemap ? content.revision : undefined;

/**
 * When a reload makes an engine object again, the old one stays if it can have state, such as a sprite's place
 * in its animation. An image has state once the game has drawn on it.
 */
export function reloadPolicy(assets: Assets): ObjectPolicy {
  const versions = new WeakMap<object, number | undefined>();
  const isUntouched = (content: object) => versions.get(content) === versionOf(content);
  return {
    remember(content) {
      if (!versions.has(content)) versions.set(content, versionOf(content));
    },
    keeps(typeName, old, fresh) {
      if (old instanceof Shader && fresh instanceof Shader) fresh.succeed(old);
      if (ALWAYS_REMADE.has(typeName) || assets.originOf(old) !== assets.originOf(fresh)) return false;
      if (old instanceof Model && fresh instanceof Model) {
        const origin = assets.originOf(old.data);
        return origin === assets.originOf(fresh.data) && (origin !== undefined || old.isShapedLike(fresh));
      }
      if (!(old instanceof Surface && fresh instanceof Surface)) return true;
      return old.width === fresh.width && old.height === fresh.height && !isUntouched(old);
    },
    hasForgotten: (old) => old instanceof Tilemap && assets.renewed.delete(old),
    absorb: (old, fresh) => (old as Reloadable).absorb?.(fresh) ?? false,
    undo(name, args, old, fresh) {
      if (name !== 'setTile' || !(old instanceof Tilemap && fresh instanceof Tilemap)) return false;
      const [layer, x, y] = args as [LayerKey, number, number];
      const cell = fresh.getCell(layer, x, y);
      old.setCell(layer, x, y, cell & TILE_BITS, cell & ~TILE_BITS);
      return true;
    },
    canReplace: (typeName, old) => SELF_CONTAINED.has(typeName) && isUntouched(old),
  };
}
