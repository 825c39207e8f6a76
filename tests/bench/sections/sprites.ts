import { spritesBesideLove } from '../support/sprites';

export const title = '40,000 sprites in a window';

export default (engine) => spritesBesideLove(engine, 40000, 'upright');
