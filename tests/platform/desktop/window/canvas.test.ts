import { assertGlMatchesGoldens } from '../../../support/gl-scenes';
import { windowTest } from '../../../support/window';

windowTest('GL draws the 2D scenes as software does', (desktop) =>
  assertGlMatchesGoldens(desktop, 'api/vblank/canvas', 'scene.show()'),
);
