-- Runs love.thread's threads as coroutines. Each has a turn whenever the game pumps events or waits on a channel, and
-- keeps it until it waits, sleeps or finds nothing to take.

---@type table<string, any>
local boot = ...
local create, resume, status, yield = coroutine.create, coroutine.resume, coroutine.status, coroutine.yield
local isYieldable = coroutine.isyieldable
local getTime, sleep, pushEvent = love.timer.getTime, love.timer.sleep, love.event.push

---What a thread yields to end its turn.
local PAUSE = {}
local IDLE_SECONDS = 0.001
---A thread that never has to wait still gives way after this many calls on channels.
local CALLS_PER_TURN = 1000

---@class LoveThreadState
---@field object any
---@field routine thread
---@field isRunning boolean
---@field problem? string

---@type LoveThreadState[]
local threads = {}
local isInThread, atomicDepth, calls = false, 0, 0

---@param original table
---@return table
local function copyOf(original)
  local copy = {}
  for key, value in pairs(original) do copy[key] = value end
  return copy
end

local firstGlobals, firstModules = copyOf(_G), copyOf(package.loaded)
local firstLove = copyOf(love)

function boot.runThreads()
  if isInThread or atomicDepth > 0 or not threads[1] then return end
  for _, state in ipairs(copyOf(threads)) do
    isInThread, calls = true, 0
    local worked, problem = resume(state.routine)
    isInThread, atomicDepth = false, 0
    if not worked then
      state.problem = debug.traceback(state.routine, tostring(problem))
      pushEvent("threaderror", state.object, state.problem)
    end
    state.isRunning = status(state.routine) ~= "dead"
  end
  for at = #threads, 1, -1 do
    if not threads[at].isRunning then table.remove(threads, at) end
  end
end

---@return boolean hasYielded
local function giveWay()
  if isInThread and atomicDepth == 0 and isYieldable() then
    yield(PAUSE)
    return true
  end
  boot.runThreads()
  return false
end

---@param answer any
---@param isMiss boolean Whether the caller may be spinning until another thread has done something.
function boot.poll(answer, isMiss)
  calls = calls + 1
  if isMiss or (isInThread and calls >= CALLS_PER_TURN) then giveWay() end
  return answer
end

---@param attempt fun(): any
---@param timeout? number
---@param otherwise any
function boot.await(attempt, timeout, otherwise)
  local deadline = getTime() + (timeout or math.huge)
  local answer, rounds = attempt(), 0
  while answer == nil and getTime() < deadline do
    -- Time must pass for a thread that sleeps, but one that answers at once is not kept waiting.
    if not giveWay() and rounds > 0 then sleep(IDLE_SECONDS) end
    answer, rounds = attempt(), rounds + 1
  end
  if answer == nil then return otherwise end
  return answer
end

local function leaveAtomic(worked, ...)
  atomicDepth = atomicDepth - 1
  if not worked then error(..., 0) end
  return ...
end

---@param action function
function boot.atomically(action, ...)
  atomicDepth = atomicDepth + 1
  return leaveAtomic(pcall(action, ...))
end

---A thread's own coroutines pass its pauses on.
local function relay(routine, worked, first, ...)
  if first ~= PAUSE then return worked, first, ... end
  yield(PAUSE)
  return relay(routine, resume(routine))
end

local function unwrap(worked, ...)
  if not worked then error(..., 0) end
  return ...
end

---@return table
local function newGlobals()
  local globals, modules = copyOf(firstGlobals), copyOf(firstModules)
  local own = copyOf(firstLove)
  own.timer, own.filesystem = copyOf(own.timer), copyOf(own.filesystem)
  globals._G, globals.love, globals.coroutine, globals.package = globals, own, copyOf(coroutine), copyOf(package)
  modules._G, modules.love, modules["love.timer"], globals.package.loaded = globals, own, own.timer, modules

  local function adopted(chunk, ...)
    if type(chunk) == "function" and debug.getinfo(chunk, "S").what == "main" and getfenv(chunk) == _G then
      setfenv(chunk, globals)
    end
    return chunk, ...
  end
  for _, name in ipairs { "load", "loadstring", "loadfile" } do
    globals[name] = function(...) return adopted(firstGlobals[name](...)) end
  end
  function globals.dofile(path) return assert(globals.loadfile(path))() end
  function own.filesystem.load(path) return adopted(firstLove.filesystem.load(path)) end
  function own.timer.sleep(seconds) boot.await(function() end, seconds) end

  function globals.require(name)
    if modules[name] == nil then
      local path = package.searchpath(name, own.filesystem.getRequirePath() .. ";" .. globals.package.path)
      local result = (path and assert(globals.loadfile(path)) or firstGlobals.require)(name)
      if result == nil then result = modules[name] or true end
      modules[name] = result
    end
    return modules[name]
  end

  function globals.coroutine.resume(routine, ...) return relay(routine, resume(routine, ...)) end
  function globals.coroutine.wrap(body)
    local routine = create(body)
    return function(...) return unwrap(relay(routine, resume(routine, ...))) end
  end
  return globals
end

---@param object any
---@param state LoveThreadState
---@param chunk function|string The message, if it cannot be parsed.
---@return boolean started
function boot.start(object, state, chunk, ...)
  if state.isRunning then return false end
  local args = { n = select("#", ...), ... }
  state.object, state.isRunning, state.problem = object, true, nil
  state.routine = create(function()
    if type(chunk) == "string" then error(chunk, 0) end
    setfenv(chunk, newGlobals())(unpack(args, 1, args.n))
  end)
  threads[#threads + 1] = state
  return true
end
