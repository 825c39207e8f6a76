import type { Random } from '../base/random';
import type { Canvas } from '../engine/canvas/canvas';
import type { GameFiles } from '../engine/files/game-files';
import type { Screen } from '../engine/images/screen';
import type { Assets } from './assets';
import type { Clock } from './clock';
import type { Display } from './display';
import type { GameInput } from './game-input';
import type { WindowControls } from './game-window';
import type { Hints } from './hints';
import type { Lifecycle } from './lifecycle';
import type { Overlays } from './overlays';
import type { Tuning } from './panel/tuning';
import type { Platform } from './platform';
import type { Player } from './player';
import type { ScreenFit } from './screen-fit';
import type { GameSetup } from './setup';
import type { GameSound } from './sound/game-sound';
import type { Terminal } from './terminal';

/** What one running game has. */
export interface Services {
  readonly assets: Assets;
  readonly canvas: Canvas;
  readonly clock: Clock;
  readonly display: Display;
  readonly files: GameFiles;
  readonly hints: Hints;
  readonly input: GameInput;
  readonly lifecycle: Lifecycle;
  readonly overlays: Overlays;
  readonly platform: Platform;
  readonly player: Player;
  readonly random: Random;
  readonly screen: Screen;
  readonly screenFit: ScreenFit;
  readonly setup: GameSetup;
  readonly sound: GameSound;
  readonly terminal: Terminal;
  readonly tuning: Tuning;
  readonly window: WindowControls;
}

/**
 * The services that a table's declaration takes. It only keeps them until one of its functions is called, so the
 * reference can declare every table with no game at all.
 */
export type Needs<Name extends keyof Services> = Pick<Services, Name>;
