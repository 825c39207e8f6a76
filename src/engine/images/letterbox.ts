import type { Rectangle, Size } from '../../base/geometry';

/** The largest centred rectangle of the game's shape inside the window. */
export function letterbox(game: Size, window: Size): Rectangle {
  const scale = Math.min(window.width / game.width, window.height / game.height);
  const width = Math.max(1, Math.round(game.width * scale));
  const height = Math.max(1, Math.round(game.height * scale));
  return { x: (window.width - width) >> 1, y: (window.height - height) >> 1, width, height };
}

const SHARE_OF_DESKTOP = 0.85;

/** The largest whole scale that leaves some of the desktop around the window. */
export function scaleToSuit(game: Size, desktop: Size): number {
  const fitting = Math.min(desktop.width / game.width, desktop.height / game.height);
  return Math.max(1, Math.floor(fitting * SHARE_OF_DESKTOP));
}
