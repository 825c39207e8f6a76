// What Lua 5.3's own manual describes, and editors know already.
const NAMES: Partial<Record<string, string>> = {
  _G: `_VERSION assert collectgarbage dofile error getmetatable ipairs load loadfile next pairs pcall print rawequal
    rawget rawlen rawset require select setmetatable tonumber tostring type xpcall`,
  coroutine: 'create isyieldable resume running status wrap yield',
  debug: `debug gethook getinfo getlocal getmetatable getregistry getupvalue getuservalue sethook setlocal
    setmetatable setupvalue setuservalue traceback upvalueid upvaluejoin`,
  file: '__gc __tostring close flush lines read seek setvbuf write',
  io: 'close flush input lines open output popen read tmpfile type write',
  math: `abs acos asin atan ceil cos deg exp floor fmod huge log max maxinteger min mininteger modf pi rad random
    randomseed sin sqrt tan tointeger type ult`,
  os: 'clock date difftime execute exit getenv remove rename setlocale time tmpname',
  package: 'config cpath loadlib path searchpath',
  string: 'byte char dump find format gmatch gsub len lower match pack packsize rep reverse sub unpack upper',
  table: 'concat insert move pack remove sort unpack',
};

export function isInLua53(table: string, name: string): boolean {
  return NAMES[table]?.split(/\s+/).includes(name) ?? false;
}
