// Messages and debug information as C Lua words them, with file names in full.
import { toByteString, toBytes } from '../../base/bytes';
import { ldebug, lobject } from './modules';
import { libraryCaller } from './positions';

const AT_SIGN = 64;

const shortenName = lobject.luaO_chunkid;
lobject.luaO_chunkid = (source, size) =>
  source[0] === AT_SIGN ? source.subarray(1) : shortenName(source, size);

const getInfo = ldebug.lua_getinfo;
ldebug.lua_getinfo = (L, what, record) => {
  const status = getInfo(L, what, record);
  if (record.what && toByteString(record.what) === 'J') {
    Object.assign(record, { what: toBytes('C'), source: toBytes('=[C]'), short_src: toBytes('[C]') });
  }
  return status;
};

const runError = ldebug.luaG_runerror;
ldebug.luaG_runerror = (L, format, ...args) =>
  runError(L, toBytes(toByteString(format).replace('JS', 'C')), ...args);

/** The format with which fengari puts a position before a message. */
const WITH_POSITION = '%s:%d: %s';
const pushFormatted = lobject.luaO_pushfstring;
lobject.luaO_pushfstring = (L, format, ...args) => {
  const caller = toByteString(format) === WITH_POSITION ? libraryCaller(L.ci) : '';
  return caller
    ? pushFormatted(L, toBytes(`%s${WITH_POSITION}`), toBytes(caller), ...args)
    : pushFormatted(L, format, ...args);
};
