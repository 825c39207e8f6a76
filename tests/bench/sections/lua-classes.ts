import { compareLua } from '../support/lua-group';

export const title = 'Lua: classes and inheritance';
export default (engine) => compareLua(engine, 'lua-classes');
