import { spritesBesideLove } from '../support/sprites';

export const title = '10,000 rotated sprites in a window';

export default () => spritesBesideLove(10000, 'rotated', 4);
