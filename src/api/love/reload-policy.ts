import type { ObjectPolicy } from '../../lua';
import type { Assets } from '../../runtime/assets';
import { reloadPolicy } from '../../runtime/reload-policy';

/** What matters about these is set by the source, so the new one is always right. */
const ALWAYS_REMADE = new Set(
  `Image Quad Font Shader Cursor SoundData FileData BezierCurve CircleShape PolygonShape EdgeShape ChainShape`.split(
    ' ',
  ),
);
/** Nothing else depends on one of these, so an edit to its making gives the game a new one. */
const SELF_CONTAINED = new Set(
  'Canvas ImageData Mesh ParticleSystem RandomGenerator SpriteBatch Text Transform'.split(' '),
);

/** What an object may say about a reload that made it again. */
export interface Renewable {
  /** Whether this one stays in place of `fresh`. */
  outlasts(fresh: this): boolean;
}

/** The old object stays if it can have state, such as a canvas, a world or a playing source. */
export function lovePolicy(assets: Assets): ObjectPolicy {
  return {
    ...reloadPolicy(assets),
    canReplace: (typeName) => SELF_CONTAINED.has(typeName),
    keeps(typeName, old, fresh) {
      if ('outlasts' in old) return (old as Renewable).outlasts(fresh as Renewable);
      return !ALWAYS_REMADE.has(typeName) && assets.originOf(old) === assets.originOf(fresh);
    },
  };
}
