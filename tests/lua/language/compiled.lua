-- Cases at the edges of the compiler. Unlike calls.lua, this file gets the fast code.
test("a field's cache follows changes of shape, class and metatable", function()
  local function speak(animal) return animal.sound end
  local base = { sound = "base" }
  local class = setmetatable({}, { __index = base })
  local animal = setmetatable({}, { __index = class })
  local heard = { speak(animal) }
  local changes = {
    function() class.sound = "class" end,
    function() animal.sound = "own" end,
    function() animal.sound, class.sound = nil, nil end,
    function() for key = 1, 99 do animal["k" .. key] = key end end,
    function() animal.sound = "late" end,
    function() animal.sound, getmetatable(animal).__index = nil, function() return "computed" end end,
  }
  for position, change in ipairs(changes) do
    change()
    heard[position + 1] = speak(animal)
  end
  equal(heard, { "base", "class", "own", "base", "base", "late", "computed" })
end)

test("a hot call of a library function still takes any argument, and any function in its place", function()
  local function one(call, a) return call(a) end
  local function two(call, a, b) return (call(a, b)) end
  local function part(call, text, first, last) local found = call(text, first, last) return found end
  local function count(call, text, at) return select("#", call(text, at)) end
  local function mask(call, a, b) local bits = call(a, b) return bits end
  for n = 1, 6000 do
    one(math.floor, n) two(math.max, n, 1) part(string.sub, "abc", 1, 2)
    count(string.byte, "a", 1) mask(bit.band, n, 1)
  end
  equal({ one(math.floor, -1.5), one(math.floor, "2.5"), one(math.ceil, 1.5) }, { -2, 2, 2 })
  equal({ one(tostring, 1), two(math.max, 1, 0 / 0), two(math.max, "3", 2), two(math.min, 3, 2) }, { "1", 1, 3, 2 })
  equal({ part(string.sub, "abcd", 2.9, -2), part(string.sub, 1234, 2, "3") }, { "bc", "23" })
  equal({ count(string.byte, "a", 2), count(string.byte, "a", 0.5), count(string.byte, "a", -1) }, { 0, 0, 1 })
  equal({ mask(bit.band, 2 ^ 32 + 2.5, 7), mask(bit.band, 0xffffffff, -1), mask(bit.bor, 1, 2) }, { 2, -1, 3 })
  assert(select(2, pcall(two, math.max, 1, {})):find("bad argument #2"))
end)

test("each turn of a loop has its own variables, also across yields", function()
  local getters = {}
  local turn = coroutine.wrap(function()
    for index = 1, 3 do
      local doubled = index * 2
      getters[index] = function() return index + doubled end
      coroutine.yield()
      doubled = doubled + 100
    end
  end)
  for _ = 1, 4 do turn() end
  equal({ getters[1](), getters[2](), getters[3]() }, { 103, 106, 109 })
end)

test("states that yield and tail-call each other run for ever", function()
  local states = {}
  function states.ping(count) coroutine.yield(count) return states.pong(count + 1) end
  function states.pong(count) return states.ping(count + 1) end
  local step, last = coroutine.wrap(states.ping), nil
  for _ = 0, 110000 do last = step(0) end
  equal(last, 220000)
end)

test("an error after a yield reaches its pcall, and the coroutine goes on", function()
  local step = coroutine.wrap(function()
    local _, problem = xpcall(function() coroutine.yield() error("late", 0) end, string.upper)
    coroutine.yield(problem)
    return "end"
  end)
  step()
  equal({ step(), step() }, { "LATE", "end" })
end)

test("a traceback after a stack overflow, and the stack works again", function()
  local function dive(depth) return 1 + dive(depth + 1) end
  local _, trace = xpcall(dive, debug.traceback, 1)
  assert(trace:find("^compiled.lua:%d+: stack overflow\nstack traceback:"), trace)
  local function climb(depth) return depth == 0 and 0 or 1 + climb(depth - 1) end
  equal(climb(190000), 190000)
end)

test("a function with more than 256 constants", function()
  local lines = {}
  for number = 1, 300 do lines[number] = ("t.k%d = %d.5 sum = sum + t.k%d"):format(number, number, number) end
  local body = "return function(t, sum) " .. table.concat(lines, " ") .. " return sum, t:last(), t.absent.x end"
  local run = assert(loadstring(body))()
  equal({ run({ last = function(self) return self.k300 end, absent = {} }, 0) }, { 45300, 300.5 })
  fails("field 'absent'", run, { last = type }, 0)
end)

test("no name or string is ever read as JavaScript", function()
  local texts = { "'); process.exit(3); ('", "*/ throw 1 /*", "`${1}`", "__proto__", "constructor", "$YIELD", "\n\\" }
  for _, text in ipairs(texts) do
    local source = ("return function(F) local t = { [%q] = %q } return t[%q], F[%q] end"):format(text, text, text, text)
    equal({ assert(load(source, text))()({}) }, { text })
  end
  equal({ ("x").length, ({}).shape, ({ 1 }).array, ({ 1 })["length"] }, {})
  fails("attempt to call a table value", function() ({ run = print })() end)
end)

test("a hot inherited field follows each change on the way to it", function()
  local changes = {
    own = function(animal) animal.sound = "own" end,
    class = function(_, class) class.sound = "class" end,
    changed = function(_, _, base) base.sound = "changed" end,
    none = function(_, _, base) base.sound = nil end,
    parent = function(_, class) getmetatable(class).__index = { sound = "parent" } end,
    other = function(animal) setmetatable(animal, { __index = { sound = "other" } }) end,
  }
  -- A class of many keys has a shape of its own, which grows in place.
  for _, keys in ipairs { 0, 40 } do
    for expected, change in pairs(changes) do
      local speak = loadstring("return function(animal) return animal.sound or 'none' end")()
      local base = { sound = "base" }
      local class = setmetatable({}, { __index = base })
      for key = 1, keys do class["k" .. key] = key end
      local animal = setmetatable({ legs = 4 }, { __index = class })
      for _ = 1, 6000 do speak(animal) end
      equal(speak(animal), "base")
      change(animal, class, base)
      equal(speak(animal), expected)
    end
  end
end)

test("a hot absent field appears wherever it is added", function()
  local changes = {
    function(animal) animal.wings = 2 end,
    function(_, class) class.wings = 2 end,
    function(_, class) setmetatable(class, { __index = function() return 2 end }) end,
  }
  for _, keys in ipairs { 0, 40 } do
    for _, change in ipairs(changes) do
      local wings = loadstring("return function(animal) return animal.wings end")()
      local class = {}
      for key = 1, keys do class["k" .. key] = key end
      local animal = setmetatable({ legs = 4 }, { __index = class })
      for _ = 1, 6000 do assert(wings(animal) == nil) end
      change(animal, class)
      equal(wings(animal), 2)
    end
  end
end)

test("a hot select takes any selector", function()
  local function pick(selector, ...) return (select(selector, ...)) end
  for _ = 1, 6000 do pick(2, "a", "b") end
  equal({ pick("#", 1, nil, nil), pick(2, "a", "b"), pick(-1, "a", "b"), pick("1", "a"), pick(1.5, "a") },
    { 3, "b", "b", "a", "a" })
  equal({ pick(3, "a", "b"), (pcall(pick, 0, "a")) }, { nil, false })
end)
