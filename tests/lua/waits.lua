-- Run by waits.test.ts, whose `Probe` tells whether the game has been back to its platform.
-- luacheck: read globals Probe
local function suspends(name, action, ...)
  local before = Probe.pauses()
  local results = { action(...) }
  Probe.report(name, Probe.pauses() > before)
  return unpack(results)
end

local function wait(...)
  screen.waitVblankStart()
  return ...
end

assert(select(3, suspends("pcall", pcall, wait, 1, 2)) == 2)
assert(suspends("xpcall", xpcall, screen.flip, error))
assert(suspends("dofile", dofile, "module.lua") == "loaded")
assert(suspends("require", require, "module") == "loaded")
assert(suspends("metamethod", function() return setmetatable({}, { __add = wait }) + 1 end))

local inner = coroutine.wrap(function() return wait(coroutine.yield(wait("first"))) end)
local outer = coroutine.create(function()
  package.loaded.module = nil
  assert(require("module") and inner() == "first")
  return inner(coroutine.yield(coroutine.status(coroutine.running())))
end)
assert(select(2, suspends("coroutines", coroutine.resume, outer)) == "running")
assert(select(2, coroutine.resume(outer, "second")) == "second" and coroutine.status(outer) == "dead")

-- An error after a wait still reaches the right pcall, and leaves nothing behind.
function package.preload.broken() error(wait("late")) end
function package.preload.yielding() coroutine.yield(wait()) end
for _ = 1, 2 do
  assert(select(2, suspends("error", pcall, require, "broken")):find("^waits.lua:%d+: late$"))
end
assert(select(2, pcall(coroutine.wrap(require), "yielding")):find("attempt to yield across"))
assert(select(2, pcall(function() Probe.failLate() end)):find("^waits.lua:%d+: Probe.failLate: too late$"))
assert(not coroutine.isyieldable())

table.sort({ 2, 1 }, function(a, b) return suspends("sort", coroutine.wrap(wait), a < b) end)
suspends("after sort", Controls.read)

suspends("clock", function()
  local ending = os.clock() + 0.05
  repeat until os.clock() > ending
end)
Probe.press("a")
suspends("keyboard", function()
  repeat until Keyboard.isDown("a")
end)

-- Deep calls get a fresh stack, so they need no more of one than a browser has.
local function dive(depth, ...)
  if depth == 0 then return wait(select("#", ...)) end
  return 1 + (depth % 7 == 0 and select(2, assert(pcall(dive, depth - 1, ...))) or dive(depth - 1, ...))
end
assert(dive(50000, nil, nil) == 50002 and coroutine.wrap(dive)(50000) == 50000)
