local list = require "vblank.list"

local function isOdd(number) return number % 2 == 1 end

test("changing and choosing", function()
  local numbers = list.range(1, 5)
  equal({ list.map(numbers, function(n, at) return n > 3 and n * at or nil end), list.filter(numbers, isOdd) },
    { { 16, 25 }, { 1, 3, 5 } })
  equal({ list.reduce(numbers, math.max), list.reduce({ "a", "b" }, function(a, b) return a .. b end, ">") },
    { 5, ">ab" })
  equal({ { list.find({ 4, 7 }, isOdd) }, { list.find(numbers, 9) } }, { { 7, 2 }, {} })
  equal({ list.any({ false }, false), list.all(numbers, isOdd), list.count(numbers, isOdd) }, { true, false, 3 })
  equal({ list.slice(numbers, -2), list.slice(numbers, 2, -3), list.reverse { 1, false } }, { { 4, 5 }, { 2, 3 },
    { false, 1 } })
  equal(list.group(numbers, isOdd), { [true] = { 1, 3, 5 }, [false] = { 2, 4 } })
  list.each(numbers, function(number) list.remove(numbers, number * 2) end)
  equal(numbers, { 1, 3, 5 })
  fails("a list is needed, but got nil", list.map, nil, isOdd)
end)

test("by a field", function()
  local foes = { { name = "a", hp = 3 }, { name = "b", hp = 1 }, { name = "c", hp = 3 } }
  equal(list.map(list.sort(foes, "hp"), "name"), { "b", "a", "c" })
  equal({ list.sum(foes, "hp"), list.min(foes, "hp").name, list.max(foes, "hp").name, list.max {} }, { 7, "b", "a" })
end)

test("as sets", function()
  equal({ list.concat({ 1 }, {}, { 1, 2 }), list.unique({ 1, 1 }, { 2, 1 }) }, { { 1, 1, 2 }, { 1, 2 } })
  equal({ list.intersection({ 1, 2, 2 }, { 2, 3 }), list.difference({ 1, 2 }, { 2 }) }, { { 2 }, { 1 } })
  equal({ list.sort(list.keys { a = 1, b = 2 }), list.values { a = 1 } }, { { "a", "b" }, { 1 } })
end)

test("every order is as likely, and a choice follows its weights", function()
  local orders, heavy = {}, 0
  for _ = 1, 1200 do
    local order = table.concat(list.shuffle { 1, 2, 3 })
    orders[order] = (orders[order] or 0) + 1
    if list.choice({ 0, 1, 3 }, function(n) return n end) == 3 then heavy = heavy + 1 end
  end
  equal(#list.keys(orders), 6)
  for _, count in pairs(orders) do near(count, 200, 50) end
  near(heavy, 900, 60)
  equal({ list.choice {}, list.choice { 7 } }, { nil, 7 })
end)
