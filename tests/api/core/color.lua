test("new takes four channels, and is opaque by default", function()
  equal(Color.new(1, 2, 3, 4):colors(), { r = 1, g = 2, b = 3, a = 4 })
  equal(Color.colors(Color.new(1, 2, 3)), { r = 1, g = 2, b = 3, a = 255 })
end)

test("new truncates and clamps", function()
  equal(Color.new(300, -1, 7.9, "12"):colors(), { r = 255, g = 0, b = 7, a = 12 })
  equal(Color.new(1 / 0, -1 / 0, 0 / 0, 2 ^ 40):colors(), { r = 255, g = 0, b = 0, a = 255 })
end)

test("new refuses what is no number", function()
  fails("number expected", Color.new, 1, 2)
  fails("number expected", Color.new, 1, "green", 3)
end)

test("colours compare by value", function()
  equal(Color.new(1, 2, 3) == Color.new(1, 2, 3, 255), true)
  equal(Color.new(1, 2, 3) == Color.new(1, 2, 3, 254), false)
  equal(Color.new(0, 0, 0, 0) == Image.createEmpty(1, 1), false)
end)

test("tostring lists the channels", function()
  equal(tostring(Color.new(1, 2, 3)), "Color (r 1, g 2, b 3, a 255)")
end)

test("a colour has fields, which cannot be set", function()
  local color = Color.new(1, 2, 3, 200)
  equal({ color.r, color.g, color.b, color.a, color.x }, { 1, 2, 3, 200 })
  fails("cannot be changed", function() color.r = 5 end)
end)

test("fromHex reads every length, and hex writes it back", function()
  for _, hex in ipairs({ "#f80", "F80F", "#ff8800", "ff8800ff", 0xff8800 }) do
    equal(Color.fromHex(hex), Color.new(255, 136, 0))
  end
  equal({ Color.fromHex(0x010203):hex(), Color.fromHex("#01020304"):hex() }, { "#010203", "#01020304" })
  for _, wrong in ipairs({ "#12345", "red", "", -1, 0x1000000, 1.5 }) do fails("such as", Color.fromHex, wrong) end
end)

test("lerp and withOpacity make new colours", function()
  local from, to = Color.new(0, 100, 255, 0), Color.new(100, 0, 255)
  equal({ from:lerp(to, 0.25), from:lerp(to, -1), from:lerp(to, 9) }, { Color.new(25, 75, 255, 64), from, to })
  equal(to:withOpacity(0.5), Color.new(100, 0, 255, 128))
end)
