// What the rest of the engine knows of Lua.
export { fn, type FunctionDeclaration, type TableDeclaration, TailCall } from './binding/declare';
export { firstCallListeners, rawFunction } from './binding/native';
export { objectType, type ObjectType } from './binding/object-type';
export {
  type BorrowedArguments,
  type Conversion,
  luaType,
  type LuaType,
  MISMATCH,
  type Slot,
} from './binding/slot';
export { fromPlain, NULL, toPlain } from './binding/plain-data';
export * as t from './binding/types';
export { installIn } from './binding/install';
export { interceptCalls } from './binding/intercept';
export { callSite, type CallSite, definitionOf } from './call-site';
export { compiler } from './compiler/runtime/closure';
export { Debugger } from './debugger/debugger';
export type * as Debug from './debugger/protocol';
export { ArgumentError, LuaError } from './values/errors';
export { LuaTable } from './values/table';
export { addressOf, isFunction, type LuaFunction, Userdata, type Value } from './values/value';
export type { LuaHost } from './host';
export { type ProfileRow, type StackSampler, startProfiler } from './profiler';
export { evaluate, tableNames } from './prompt';
export { LiveCode, reloading } from './reload/live-code';
export { journal } from './reload/journal';
export type { EntryPoints } from './reload/missed-edits';
export type { ObjectPolicy } from './reload/objects';
export { fromKeptData, type KeptData, toKeptData } from './reload/kept-data';
export { callReporting, runScript, startLua } from './run';
export { callLua, callLuaTask, globals, registry } from './state';
export { warmUp } from './warm-up';
export { block, requestPause } from './waits';
export { standardLibrary } from './library';
export { loadBundled } from './library/bundled-modules';
export { FileHandle } from './library/file-handle';
export { loadScript } from './source/load';
export { loadFile } from './library/loading';
export { pack, packedSize, unpack } from './library/string-pack';
export { dialect } from './dialect';
export { collectIfGrown } from './library/collector';
export { loadedModules, requireFunction, searchModule } from './library/package';
