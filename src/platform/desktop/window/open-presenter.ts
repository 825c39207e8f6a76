import { messageOf, UsageError } from '../../../base/errors';
import type { Size } from '../../../base/geometry';
import { scaleToSuit } from '../../../engine/images/letterbox';
import type { DisplayOptions } from '../host/display';
import { mayHaveGpu } from './gl-driver';
import { openGlPresenter } from './gl-presenter';
import type { Presenter } from './presenter';
import type { Sdl } from './sdl';
import { openSoftwarePresenter } from './software-presenter';

/** With no GPU, SDL shows frames sooner and more cheaply than GL, which can then wait until a game needs it. */
export function defersGl({ renderer }: DisplayOptions): boolean {
  return renderer === 'auto' && !mayHaveGpu();
}

export function windowSize(
  sdl: Sdl,
  game: Size,
  scale = scaleToSuit(game, sdl.video.displays[0]?.usable ?? game),
): Size {
  return {
    width: Math.max(1, Math.round(game.width * scale)),
    height: Math.max(1, Math.round(game.height * scale)),
  };
}

export function openPresenter(sdl: Sdl, options: DisplayOptions): Presenter {
  const windowOptions = {
    title: options.title,
    ...windowSize(sdl, options, options.scale),
    fullscreen: options.fullscreen,
    resizable: true,
  };
  try {
    if (options.renderer !== 'software' && !defersGl(options)) return openGlPresenter(sdl, windowOptions);
  } catch (error) {
    if (options.renderer === 'gl') {
      throw new UsageError(`--renderer gl: ${messageOf(error)}. Run "engine setup" or "engine doctor".`);
    }
  }
  try {
    return openSoftwarePresenter(sdl, windowOptions);
  } catch (error) {
    throw new UsageError(`cannot open a window (${messageOf(error)}). Add --headless to run without one.`);
  }
}
