import { compareLua } from '../support/lua-group';

export const title = 'Lua: the idioms of games';
export default (engine) => compareLua(engine, 'lua-game');
