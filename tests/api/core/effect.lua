local green, black = Color.new(0, 255, 0), Color.new(0, 0, 0)

test("loadlib finds the effect library alone", function()
  equal(loadlib("effect", "init"), Effect.init)
  Effect.init()
  equal({ loadlib("other", "init") }, { nil, "other: native code cannot be loaded", "open" })
  equal(select(3, loadlib("effect", "start")), "init")
end)

test("lifeStep turns a row of three upright, and leaves the border", function()
  local current, following = Image.createEmpty(8, 8), Image.createEmpty(8, 8)
  current:drawLine(2, 3, 4, 3, green)
  Effect.lifeStep(current, following)
  for y = 0, 7 do
    for x = 0, 7 do
      local inside = x >= 1 and x <= 5 and y >= 1 and y <= 5
      local dead = inside and black or Color.new(0, 0, 0, 0)
      equal(following:pixel(x, y), x == 3 and y >= 2 and y <= 4 and green or dead)
    end
  end
  fails("same size", Effect.lifeStep, current, Image.createEmpty(8, 9))
end)
