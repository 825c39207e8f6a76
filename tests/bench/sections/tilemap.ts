import { spritesBesideLove } from '../support/sprites';

export const title = 'A scrolling four-layer map in a window, drawn 100 times a frame';

export default (engine) => spritesBesideLove(engine, 100, 'scrolling', 'tilemap');
