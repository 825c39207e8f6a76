import { spritesBesideLove } from '../support/sprites';

export const title = '20,000 rotated sprites in a window';

export default () => spritesBesideLove(20000, 'rotated');
