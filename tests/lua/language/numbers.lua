test("every number is a double", function()
  local ten, big, zero = 10, 100000, 0
  equal(ten / 2 .. "", "5")
  equal(big * big, 1e10)
  equal(#string.rep("x", 70000) * 70000, 4900000000)
  equal(2147483647 + (zero + 1), 2147483648)
  equal(0xFFFFFFFF, 4294967295)
  equal(tostring(ten % zero), "nan")
  equal(ten // zero, math.huge)
  equal({ -7 % ten, 7 % -ten, -7 // 2, 5.5 % 2, tostring(-ten % 5) }, { 3, -3, -4, 1.5, "0" })
end)

test("numbers print as %.14g", function()
  local printed = {
    [0.1] = "0.1", [1 / 3] = "0.33333333333333", [1e14] = "1e+14", [2 ^ 53] = "9.007199254741e+15",
    [99999999999999] = "99999999999999", [1e-5] = "1e-05", [-1.5] = "-1.5", [1 / 0] = "inf", [-1 / 0] = "-inf",
    [0.1 + 0.2] = "0.3", [1e100] = "1e+100",
  }
  for number, text in pairs(printed) do
    equal(tostring(number), text)
    equal(number .. "", text)
  end
end)

test("bitwise operators give 32 unsigned bits, folded or not", function()
  local one, high = 1, 0x80000000
  equal({ 1 << 31, one << 31, ~0, ~(one - 1), high >> 31, high | 1, -one & 0xFF }, {
    high, high, 0xFFFFFFFF, 0xFFFFFFFF, 1, high + 1, 255,
  })
  equal({ one << 32, high >> -1, one << -1, 6.9 & (one + 2), "6" ~ (one + 2) }, { 0, 0, 0, 2, 5 })
  fails("bitwise operation on a table value", function() return one & {} end)
end)

test("strings convert in arithmetic and tonumber", function()
  equal({ "0x10" + 1, " 2.5e1 " * 2, -"3" }, { 17, 50, -3 })
  equal({ tonumber("0x.8p1"), tonumber(".5"), tonumber("5."), tonumber("z", 36), tonumber("-ff", 16) }, {
    1, 0.5, 5, 35, -255,
  })
  for _, text in ipairs({ "", " ", "1e", "0x", "inf", "nan", "1 2", "1\0", "0b1" }) do equal(tonumber(text), nil) end
  equal(tonumber("2", 2), nil)
  fails("base out of range", tonumber, "1", 99)
end)

test("for loops count with doubles", function()
  local seen = {}
  for i = 2 ^ 31 - 1, 2 ^ 31 + 1 do seen[#seen + 1] = i end
  for i = 1, 0, -0.5 do seen[#seen + 1] = i end
  equal(seen, { 2147483647, 2147483648, 2147483649, 1, 0.5, 0 })
end)

test("math's functions", function()
  equal({ math.abs(-2), math.ceil(1.2), math.floor(-1.2), math.floor(1 / 0), math.sqrt(9) }, { 2, 2, -2, 1 / 0, 3 })
  equal({ math.pow(2, 10), math.mod(-7, 4), math.fmod(7, -4), math.ldexp(3, 4), math.log10(1000) }, {
    1024, -3, 3, 48, 3,
  })
  equal({ math.max(1, 5, 3), math.min(4, 2, 3), math.max(2), math.log(8, 2), math.deg(math.pi) }, { 5, 2, 2, 3, 180 })
  equal({ { math.modf(-2.5) }, { math.frexp(12) }, { math.frexp(0) } }, { { -2, -0.5 }, { 0.75, 4 }, { 0, 0 } })
  equal({ math.type(1), math.type(1.5), math.tointeger(3), math.ult(1, -1) }, { "integer", "float", 3, true })
  equal(math.tointeger(3.5), nil)
  local inverses = {
    { math.sin, math.asin }, { math.cos, math.acos }, { math.tan, math.atan }, { math.exp, math.log },
    { math.deg, math.rad },
  }
  for _, pair in ipairs(inverses) do near(pair[2](pair[1](0.5)), 0.5, 1e-12) end
  near(math.atan2(1, -1), math.pi * 0.75, 1e-12)
  near(math.sinh(1) / math.cosh(1), math.tanh(1), 1e-12)
  fails("bad argument #1 to 'floor' (number expected, got nil)", function() return (math.floor(nil)) end)
end)

test("math.random is the Mersenne Twister", function()
  math.randomseed(5489)
  equal(math.random() * 2 ^ 32, 3499211612)
  local seen = {}
  for _ = 1, 200 do seen[math.random(3.9)], seen[math.random(-2, -1)] = true, true end
  equal(seen, { true, true, true, [-1] = true, [-2] = true })
  fails("interval is empty", math.random, 0)
  fails("interval is empty", math.random, 2, 1)
end)

test("bit is LuaJIT's", function()
  equal({ bit.tobit(0xFFFFFFFF), bit.bnot(0), bit.band(7, 14, 12), bit.bor(1, 2, 4), bit.bxor(5, 1) }, {
    -1, -1, 4, 7, 4,
  })
  equal({ bit.lshift(1, 31), bit.lshift(1, 33), bit.rshift(-1, 28), bit.arshift(-16, 2) }, { -2 ^ 31, 2, 15, -4 })
  equal({ bit.rol(0x12345678, 12), bit.ror(0x12345678, 12), bit.bswap(0x12345678) }, {
    0x45678123, 0x67812345, 0x78563412,
  })
  equal({ bit.tohex(-1), bit.tohex(0xabc, -4), bit.tobit(2.5) }, { "ffffffff", "0ABC", 2 })
end)
