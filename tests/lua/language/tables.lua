local function count(table)
  local entries = 0
  for _ in pairs(table) do entries = entries + 1 end
  return entries
end

test("the length of lists however they were filled", function()
  local backwards = {}
  for key = 5, 0, -1 do backwards[key] = key end
  equal({ #backwards, count(backwards), #{ 1, nil, 3 }, #{ nil }, #{ [1] = 1, [2] = 2 } }, { 5, 6, 3, 0, 2 })
  backwards[5], backwards[4] = nil, nil
  equal(#backwards, 3)
end)

test("keys", function()
  local keyed = { [1.5] = "a", [-1] = "b", [true] = "c", ["1"] = "d", [2 ^ 40] = "e", [print] = "f", length = "g" }
  equal({ keyed[1.5], keyed[-1], keyed[true], keyed["1"], keyed[2 ^ 40], keyed[print] }, {
    "a", "b", "c", "d", "e", "f",
  })
  equal({ keyed[1], keyed.__proto__, keyed.constructor, keyed[0 / 0], keyed[nil] }, {})
  fails("table index is nil", function() keyed[nil] = 1 end)
  fails("table index is NaN", function() keyed[0 / 0] = 1 end)
end)

test("a table agrees with a model through random changes, and may be cleared while traversed", function()
  math.randomseed(1)
  local real, model = {}, {}
  for step = 1, 20000 do
    local number = math.random(-3, 60)
    local key = step % 3 == 0 and "k" .. number or number
    local value = math.random() < 0.5 and step or nil
    real[key], model[tostring(key)] = value, value
    assert((#real == 0 or real[#real] ~= nil) and real[#real + 1] == nil)
    if step % 2500 == 0 then
      for each, item in pairs(real) do
        equal(item, model[tostring(each)])
        real[each], model[tostring(each)] = nil, nil
      end
      equal({ next(real), next(model) }, {})
    end
  end
end)

test("a large table gives the right key's value, during a traversal and after it", function()
  local large = {}
  for n = 1, 3000 do large["k" .. n] = n end
  for key, n in pairs(large) do
    assert(large[key] == n and large["k" .. n % 3000 + 1] and large[key .. "?"] == nil, key)
    large[key] = -n
  end
  large.k3000 = nil
  equal({ large.k1, large["k" .. 2999], large["k" .. 3000] == nil }, { -1, -2999, true })
end)

test("a queue keeps its items as it moves on", function()
  local queue = {}
  for tail = 1, 5000 do
    queue[tail], queue[tail - 3] = tail, nil
  end
  equal(queue, { [4998] = 4998, [4999] = 4999, [5000] = 5000 })
end)

test("insert and remove are as lenient as Lua 5.1's", function()
  local list = { "b" }
  table.insert(list, "d")
  table.insert(list, 1, "a")
  table.insert(list, 3.5, "c")
  table.insert(list, 9, "far")
  equal(list, { "a", "b", "c", "d", [9] = "far" })
  equal({ table.remove(list, 1), table.remove(list), table.remove(list, 7), table.remove({}) }, { "a", "d" })
  equal(list, { "b", "c", [9] = "far" })
  local long = { [0] = "zero", ("x"):rep(40):byte(1, -1) }
  long[2] = "second"
  table.remove(long, 1)
  equal({ long[0], long[1], #long }, { "zero", "second", 39 })
end)

test("Lua 5.0's sizes and loops", function()
  local list = { 1, 2, 3 }
  table.setn(list, 1)
  table.insert(list, "next")
  equal({ table.getn(list), list[2], table.maxn({ [7.5] = 1, x = 2 }) }, { 2, "next", 7.5 })
  equal(table.foreach({ a = 1 }, function(key, value) return key .. value end), "a1")
  equal(table.foreachi({ 5, 6, 7 }, function(position, item) return item == 6 and position or nil end), 2)
  local copy = {}
  for key, value in { "x", y = 2 } do copy[key] = value end
  equal(copy, { "x", y = 2 })
  fails("attempt to call a table value", function() copy() end)
end)

test("concat, unpack, pack, move and select", function()
  equal(table.concat({ 1, "b", 2.5 }, ", ", 2), "b, 2.5")
  fails("at index 2", table.concat, { 1, {} })
  equal({ select("#", table.unpack({ 1, nil, 3 })), select("#", unpack({}, -1, 2)), select(-1, 4, 5) }, { 3, 4, 5 })
  equal(table.pack(1, nil), { 1, n = 2 })
  equal(table.move({ 1, 2, 3 }, 1, 3, 2), { 1, 1, 2, 3 })
  fails("too many results", unpack, {}, 1, 1e9)
end)

test("sort is stable, and ends whatever the comparison says", function()
  local words = { "pear", "fig", "plum", "yam" }
  table.sort(words, function(a, b) return #a < #b end)
  equal(words, { "fig", "yam", "pear", "plum" })
  table.sort(words, function() return true end)
  table.sort(words)
  equal(words, { "fig", "pear", "plum", "yam" })
  fails("attempt to compare", table.sort, { 1, "a" })
end)

test("the table functions reach through a proxy", function()
  local store = { 3, 1 }
  local proxy = setmetatable({}, { __index = store, __newindex = store, __len = function() return #store end })
  table.insert(proxy, 2)
  table.sort(proxy)
  equal({ table.concat(proxy), table.remove(proxy, 1), #store, rawlen(proxy) }, { "123", 1, 2, 0 })
  for position, item in ipairs(proxy) do equal(item, position + 1) end
end)

test("raw access and protected metatables", function()
  local guarded = setmetatable({}, { __index = error, __newindex = error, __eq = error, __metatable = "mine" })
  equal({ rawget(rawset(guarded, "a", 1), "a"), rawequal(guarded, {}), getmetatable(guarded) }, { 1, false, "mine" })
  fails("protected metatable", setmetatable, guarded, {})
  for key in pairs(setmetatable({}, { __pairs = function() return next, { only = 1 } end })) do equal(key, "only") end
end)

test("weak tables lose what nothing else holds", function()
  local kept = {}
  local values, keys = setmetatable({}, { __mode = "v" }), setmetatable({}, { __mode = "k" })
  local function fill()
    local cyclic = {}
    values.kept, values.lost, values.text = kept, {}, "text"
    keys[kept], keys[cyclic] = {}, { cyclic }
  end
  assert(pcall(fill))
  collectgarbage()
  equal({ values.kept == kept, values.text, count(values) }, { true, "text", 2 })
  equal({ next(keys) == kept, count(keys) }, { true, 1 })
end)

test("finalizers run", function()
  local names = {}
  local function make()
    setmetatable({ name = "table" }, { __gc = function(self) names[self.name] = true end })
    getmetatable(newproxy(true)).__gc = function(self) names[type(self)] = true end
  end
  make()
  collectgarbage("collect")
  equal(names, { table = true, userdata = true })
  near(gcinfo(), collectgarbage("count"), 1000)
end)

test("an object dropped by the running function is collected too", function()
  local weak = setmetatable({}, { __mode = "v" })
  local object = { size = 1 }
  weak[1], weak.field, weak[3] = {}, object, setmetatable({ inner = {} }, {})
  object = object[2] -- luacheck: ignore
  collectgarbage()
  equal(weak, {})
end)
