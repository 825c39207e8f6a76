-- The globals and modules that a game finds in LuaJIT and LÖVE, and what it is told of those that are missing.

---@type table<string, any>
local boot = ...
local preload, loaders = package.preload, package.loaders

-- Libraries take these for signs of Lua 5.3, with its integers.
for _, name in ipairs { "type", "tointeger", "ult", "maxinteger", "mininteger" } do rawset(math, name, nil) end
for _, name in ipairs { "pack", "unpack", "packsize" } do rawset(string, name, nil) end
_G.utf8 = nil

-- As in LÖVE, this does not call love.quit.
rawset(os, "exit", function(status) boot.exit(status == false and 1 or status) end)

local function nothing() end

-- Libraries ask `jit.status()` before they reach for the FFI.
_G.jit = {
  version = "LuaJIT 2.1.0-beta3", version_num = 20100, os = "Linux", arch = "x64",
  status = function() return false end,
  on = nothing, off = nothing, flush = nothing, attach = nothing, opt = { start = nothing },
}
package.loaded.jit, package.loaded["jit.opt"] = jit, jit.opt

for name, action in pairs {
  new = function() return {} end,
  clear = function(list)
    for key in next, list do rawset(list, key, nil) end
  end,
} do
  preload["table." .. name] = function()
    rawset(table, name, action)
    return action
  end
end

---@param what string
---@return function
local function refusal(what)
  return function() error(what .. " is not available in Vblank", 2) end
end

-- Many games want only luasocket's clock. One that asks with pcall can do without, and may be after the network.
function preload.socket()
  local asker = debug.getinfo(3, "f")
  if asker and (asker.func == pcall or asker.func == xpcall) then refusal("luasocket")() end
  local socket = { gettime = boot.date, sleep = love.timer.sleep }
  for name in ("bind connect connect4 connect6 select tcp tcp4 tcp6 udp udp4 udp6"):gmatch("%S+") do
    socket[name] = refusal("luasocket's networking")
  end
  _G.socket = socket
  return socket
end

local MISSING = {
  ffi = "LuaJIT's ffi", enet = "enet", socket = "luasocket", mime = "luasocket", ltn12 = "luasocket",
  https = "lua-https", jit = "LuaJIT's compiler", ["string.buffer"] = "LuaJIT's string.buffer",
}

---@param name string
local function explainMissing(name)
  local missing = MISSING[name] or MISSING[name:match("^[^.]*")]
  if missing then error(("module '%s' not found: %s is not available in Vblank"):format(name, missing), 3) end
  for _, extension in ipairs { "so", "dll", "dylib" } do
    local path = package.searchpath(name, "?." .. extension)
    if path then error(("module '%s' is the native library %s, which Vblank cannot load"):format(name, path), 3) end
  end
end

preload.vblank = boot.engineApi

local searchBundled = loaders[3]
local libraryGlobals

---The engine's Lua library needs the engine's globals, which the game does not have.
---@param name string
local function searchLibrary(name)
  local chunk, path = searchBundled(name)
  if type(chunk) == "function" and name ~= "vblank.test" then
    local engine = require("vblank")
    libraryGlobals = libraryGlobals
      or setmetatable({}, { __index = function(_, key) return engine[key] or rawget(_G, key) end, __newindex = _G })
    setfenv(chunk, libraryGlobals)
  end
  return chunk, path
end

rawset(package, "path", "./?.lua")
loaders[2], loaders[3], loaders[4], loaders[5] = boot.search, loaders[2], searchLibrary, explainMissing
