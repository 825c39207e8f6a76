import { compareLua } from '../support/lua-group';

export const title = 'Lua: loops, calls, tables and strings';
export default (engine) => compareLua(engine, 'lua');
