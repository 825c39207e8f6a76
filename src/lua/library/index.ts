// fengari's library gives protected calls, coroutines, debug and utf8. The rest is declared here, because
// the dialect's numbers and its Lua 5.1 behaviour reach into nearly every function.
import type { TableDeclaration } from '../binding/declare';
import { install } from '../binding/install';
import { lbaselib, lcorolib, ldblib, lutf8lib } from '../fengari/libraries';
import { lobject } from '../fengari/modules';
import type { CFunction } from '../fengari/types';
import type { LuaHost } from '../host';
import { callLua, globals, mainThread, running } from '../state';
import type { LuaTable } from '../values/table';
import { baseLibrary } from './base';
import { bitLibrary } from './bit';
import { collectorLibrary } from './collector';
import { coroutineLibrary } from './coroutine';
import { debugLibrary } from './debug';
import { environmentLibrary } from './environment';
import { fileLibrary, ioLibrary } from './io';
import { iterationLibrary } from './iteration';
import { loadingLibrary } from './loading';
import { mathLibrary } from './math';
import { osLibrary } from './os';
import { loadedModules, moduleLibrary, packageLibrary } from './package';
import { stringLibrary } from './string';
import { stringPackLibrary } from './string-pack';
import { stringSearchLibrary } from './string-search';
import { tableLibrary, unpack } from './table';

export function standardLibrary(host: LuaHost): TableDeclaration[] {
  return [
    baseLibrary(host),
    iterationLibrary,
    collectorLibrary,
    environmentLibrary,
    loadingLibrary(host.files),
    moduleLibrary,
    { name: '_G', doc: "Lua 5.1's name for table.unpack.", functions: [unpack] },
    packageLibrary(host.files),
    stringLibrary,
    stringSearchLibrary,
    stringPackLibrary,
    tableLibrary,
    mathLibrary(host.random),
    bitLibrary,
    osLibrary(host),
    ioLibrary(host),
    fileLibrary,
    coroutineLibrary,
    debugLibrary,
  ];
}

export function openStandardLibrary(host: LuaHost): void {
  const open = (opener: CFunction): LuaTable =>
    callLua(new lobject.CClosure(mainThread, opener, 0))[0] as LuaTable;
  open(lbaselib.luaopen_base);
  globals.setField('coroutine', open(lcorolib.luaopen_coroutine));
  globals.setField('debug', open(ldblib.luaopen_debug));
  globals.setField('utf8', open(lutf8lib.luaopen_utf8));
  standardLibrary(host).forEach(install);
  running.tier.completeLibrary();
  for (const name of '_G bit coroutine debug io math os package string table utf8'.split(' ')) {
    loadedModules.setField(name, globals.getField(name));
  }
}
