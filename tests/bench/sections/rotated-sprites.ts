import { spritesBesideLove } from '../support/sprites';

export const title = '20,000 rotated sprites in a window';

export default (engine) => spritesBesideLove(engine, 20000, 'rotated');
