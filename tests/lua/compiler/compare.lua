-- Runs the programs 1.lua to N.lua, each in a coroutine, and prints all that they do.
local function show(value, depth)
  if type(value) == "string" then return string.format("%q", value:sub(1, 2000)) end
  if type(value) ~= "table" or depth == 0 then
    return type(value) == "number" and string.format("%.17g", value) or type(value) .. (value == false and "!" or "")
  end
  local parts = { rawlen(value) }
  for key, item in next, value do parts[#parts + 1] = show(key, 0) .. "=" .. show(item, depth - 1) end
  return "{" .. table.concat(parts, " ") .. "}"
end

local function log(...)
  System.sleep(0)
  local parts = {}
  for position = 1, select("#", ...) do parts[position] = show(select(position, ...), 2) end
  io.write(table.concat(parts, " "), "\n")
end

local function pause(...)
  System.sleep(0)
  if coroutine.isyieldable() then coroutine.yield(...) end
  return ...
end

local function environment()
  local ticks, events = 0, {}
  for event in ("index newindex call len unm bnot add sub mul div mod idiv pow band bor bxor shl shr concat eq lt")
    :gmatch("%a+") do
    events["__" .. event] = function(...)
      pause(event, ...)
      if event == "eq" or event == "lt" then return ticks % 2 == 0 and 0 or nil end
      return #event, "extra"
    end
  end
  return setmetatable({
    N = 4, T = { 10, 20, 30, x = 1 }, F = pause, log = log, pause = pause,
    magic = setmetatable({}, events), twin = setmetatable({}, events),
    object = setmetatable({}, { __index = function() return pause(pause) end }),
    countdown = function(_, left) return pause(left > 0 and left - 1 or nil, left) end,
    copy = function(source)
      local result = {}
      for key, value in pairs(source) do result[key] = value end
      return result
    end,
    tick = function()
      ticks = ticks + 1
      if ticks > 150 then error("out of ticks", 2) end
      return ticks
    end,
  }, { __index = _G })
end

for number = 1, tonumber(arg[1]) do
  log("program", number)
  local source = assert(io.open(number .. ".lua")):read("*a")
  -- Every other one is a function's body, since a chunk's own statements are compiled differently.
  if number % 2 == 0 then source = "return (function(...) " .. source .. " end)(...)" end
  local thread = coroutine.create(assert(load(source, "@" .. number .. ".lua", "t", environment())))
  repeat
    log(coroutine.resume(thread, 1, nil, "last"))
  until coroutine.status(thread) == "dead"
  log(debug.traceback(thread))
end
