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
