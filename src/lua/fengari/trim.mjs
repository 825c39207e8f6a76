// An esbuild plugin that makes fengari's parser quicker, and leaves out what fengari's debug library would pull in: readline-sync, for debug.debug,
// which a game does not get, and for one empty function the whole of fengari's io, os and package libraries.
import { readFileSync } from 'node:fs';

const STAND_INS = {
  'readline-sync': 'exports.setDefaultOptions = () => undefined;',
  './lualib.js': 'exports.lua_assert = () => undefined;',
};

export const trimFengari = {
  name: 'trim-fengari',
  setup(build) {
    build.onResolve({ filter: /^(readline-sync|\.\/lualib\.js)$/ }, ({ path }) => ({
      path,
      namespace: 'trimmed',
    }));
    // Its counters start as NaN, which has V8 box each of them in every expression that is parsed.
    build.onLoad({ filter: /fengari[/\\]src[/\\]l(parser|code)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/(=|:) NaN\b/g, '$1 0')
        // It also encodes the message of each limit before it knows that the limit is passed.
        .replace(/(checklimit\(.*)to_luastring\((".*"), true\)/g, '$1$2')
        .replace('errorlimit(fs, l, what);', 'errorlimit(fs, l, to_luastring(what));')
        .replaceAll(' lua_assert(', ' false && lua_assert('),
    }));
    build.onLoad({ filter: /./, namespace: 'trimmed' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};
