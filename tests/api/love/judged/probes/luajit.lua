local function numbers(show)
  for _, seed in ipairs { 0, 1, 42.5, -3, 1e15 } do
    math.randomseed(seed)
    show("random", math.random(), math.random(6), math.random(-3, 3), math.random(0.5, 9), math.random(5, 1),
      math.random(0))
  end
  local mixed = 0
  for _ = 1, 20000 do mixed = (mixed * 3 + math.random() * 2 ^ 52 % 1e9) % 1e12 end
  show("long run", mixed)
  show("text", tostring(10 / 2), tostring(1e15), tostring(2 ^ 53), 0.1 + 0.2 .. "", tostring(-0.0), 1 / 0, -1 / 0,
    0 / 0)
  show("%d", ("%d %5d %03d %i"):format(3.7, -3.7, 5, "12"), ("%x %X %c"):format(-1, 255.9, 65.5))
  show("ties", ("%.0f %.0f %.1f %.2f %.2g %.1e"):format(0.5, 2.5, 0.25, 1.005, 0.125, 2.25))
  show("%s", ("%s %s %5.2s"):format(nil, 1.5, true), ("%q"):format('\0\r\n"\0011\127\200\t'))
  show("read", tonumber("0x10"), tonumber(" 1e1 "), tonumber("z", 36), tonumber(""), tonumber("1 2"), 5 % -3, 5.5 % 0)
  show("math", math.atan(1, -1), math.log(8, 2), math.fmod(-5, 3), math.pow(2, 3), math.floor(-0.5), math.modf(-1.5))
  show("bit", bit.band(-1, 0xff), bit.lshift(1, 31), bit.tohex(-2), bit.arshift(-8, 1), require("bit").bswap(1))
end

local function metamethods(show)
  local function answering(value) return function() return value end end
  local odd = setmetatable({ "a" }, { __len = answering(9), __pairs = error, __index = answering("b") })
  local count = 0
  for _ in ipairs(odd) do count = count + 1 end
  for _ in pairs(odd) do count = count + 1 end
  table.insert(odd, "c")
  show("ignored", #odd, count, table.concat(odd), unpack(odd))
  local same = { __eq = answering(true) }
  local one = setmetatable({}, same)
  show("__eq", one == setmetatable({}, same), one == {}, one == setmetatable({}, { __eq = answering(true) }))
  local proxy = newproxy(true)
  getmetatable(proxy).__len = answering(4)
  show("userdata", #proxy)
  local isFinalized = false
  setmetatable({}, { __gc = function() isFinalized = true end })
  collectgarbage()
  show("__gc", isFinalized)
end

return function(show, try)
  numbers(show)
  metamethods(show)
  show("absent", rawget(_G, "utf8"), rawget(math, "type"), rawget(string, "pack"), rawget(_G, "bit32"), _VERSION)
  for _, name in ipairs { "Timer", "Color", "Image", "Font", "screen", "Engine", "System", "loadlib" } do
    show(name, rawget(_G, name))
  end
  local utf8 = require("utf8")
  show("utf8", utf8.len("né"), utf8.char(233), utf8.offset("né!", -2), utf8.codepoint("é"), utf8.len("\255"))
  local list = require("table.new")(4, 0)
  list[1], list.key = 1, 2
  require("table.clear")(list)
  show("cleared", list, #list, rawget(table, "clear") == require("table.clear"))
  show("jit", jit.version_num, type(jit.os), type(jit.arch), require("jit") == jit, jit.off(show))
  show("goto", loadstring("for i = 1, 3 do if i < 3 then goto continue end do return i end ::continue:: end")())
  show("environment", setfenv(loadstring("return x"), { x = 1 })(), load("return x", "name", "t", { x = 2 })())
  show("arg", loadstring("return (function(...) return arg == _G.arg end)(1)")())
  show("holes", select("#", unpack({ nil, 2 })), ("a"):rep(2, "-"), xpcall(math.max, error, 1, 2))
  show("yield", coroutine.wrap(function() pcall(coroutine.yield, "through pcall") end)(), (coroutine.running()))
  show("clock", type(require("socket").gettime()), os.getenv("NO_SUCH_VARIABLE"),
    os.time({ year = 2020, month = 1, day = 2 }) > 0)
  try("no module", require, "no.such.module")
  show("arguments", type(arg), love.arg.parseGameArguments({ "game" })[2])
end
