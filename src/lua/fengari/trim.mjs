// An esbuild plugin that leaves out what fengari's debug library would pull in: readline-sync, for debug.debug,
// which a game does not get, and for one empty function the whole of fengari's io, os and package libraries.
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
    build.onLoad({ filter: /./, namespace: 'trimmed' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};
