local red, white = Color.new(255, 0, 0), Color.new(255, 255, 255)

local function filled(width, height, color)
  local image = Image.createEmpty(width, height)
  image:clear(color)
  return image
end

local function channels(image, x, y)
  local c = image:pixel(x, y):colors()
  return { c.r, c.g, c.b }
end

-- How many pixels have each level of red, 0 aside.
local function census(image)
  local counts = {}
  for y = 0, image:height() - 1 do
    for x = 0, image:width() - 1 do
      local level = image:pixel(x, y):colors().r
      if level > 0 then counts[level] = (counts[level] or 0) + 1 end
    end
  end
  return counts
end

test("draw puts the pivot at x, y, and a negative scale flips", function()
  local image, source = filled(8, 8), filled(2, 1, white)
  source:pixel(0, 0, red)
  image:draw(source, 4, 4, math.pi / 2, 1, 1, 1, 0)
  equal({ channels(image, 3, 3), channels(image, 3, 4) }, { { 255, 0, 0 }, { 255, 255, 255 } })
  image:draw(source, 2, 0, 0, -1, 1)
  equal({ channels(image, 1, 0), channels(image, 0, 0) }, { { 255, 0, 0 }, { 255, 255, 255 } })
  equal(census(image), { [255] = 4 })
end)

test("a region never shows its neighbours", function()
  local sheet = filled(12, 12, red)
  sheet:fillRect(4, 4, 4, 4, Color.new(0, 255, 0))
  for _, filter in ipairs({ "nearest", "bilinear" }) do
    local image = filled(40, 40)
    image:setFilter(filter)
    equal(image:filter(), filter)
    for step = 0, 200 do image:drawRegion(sheet, 4, 4, 4, 4, 20.5, 20.5, step * math.pi / 20, step % 9 - 4, 3, 2, 2) end
    equal({ census(image), channels(image, 20, 20) }, { {}, { 0, 255, 0 } })
  end
end)

test("tiles under a turned, zoomed camera neither overlap nor leave cracks", function()
  local image, tile = filled(64, 64, Color.new(0, 0, 0)), filled(5, 5, Color.new(255, 0, 0, 100))
  image:rotate(0.37, 32, 32)
  image:scale(1.13)
  for y = -20, 80, 5 do
    for x = -20, 80, 5 do image:draw(tile, x, y) end
  end
  equal(census(image), { [100] = 64 * 64 })
end)

test("a translucent line is blended once where it bends and crosses itself", function()
  local image = filled(64, 64, Color.new(0, 0, 0))
  image:strokePolyline({ 5, 5, 60, 30, 60, 30, 5, 28, 40, 2, 41, 60, 39, 10 }, Color.new(255, 0, 0, 100), 7)
  local counts = census(image)
  equal(counts, { [100] = assert(counts[100]) })
end)

test("thin outlines lie on the pixels that they name", function()
  local image = filled(16, 16)
  image:strokeRectangle(2, 2, 10, 6, red)
  image:strokeLine(2, 12, 12, 12, red)
  equal(census(image), { [255] = 28 + 10 })
  equal({ image:pixel(2, 2), image:pixel(11, 7), image:pixel(2, 12) }, { red, red, red })
end)

test("blend modes follow their formulas", function()
  local function result(...)
    local image = filled(1, 1, Color.new(200, 100, 40))
    image:setBlendMode(...)
    equal((image:blendMode()), (...))
    image:fillRectangle(0, 0, 1, 1, Color.new(100, 50, 250, 51))
    return channels(image, 0, 0)
  end
  equal(result("none"), { 100, 50, 250 })
  equal(result("alpha"), { 180, 90, 82 })
  equal(result("alpha", 0), { 200, 100, 40 })
  equal(result("add"), { 220, 110, 90 })
  equal(result("add", red, 51), { 60, 20, 8 })
  equal(result("subtract"), { 180, 90, 0 })
  equal(result("multiply"), { 176, 84, 40 })
  equal(result("premultiplied"), { 180, 90, 82 })
  equal(result("screen"), { 204, 106, 82 })
  equal(result("min"), { 200, 100, 40 })
  equal(result("max"), { 200, 100, 50 })
end)

test("pop brings back every setting, and each image has its own", function()
  local image = filled(20, 20)
  image:translate(10, 0)
  image:setClip(-5, 2, 10, 100)
  image:push()
  image:scale(2, 4)
  image:resetClip()
  image:setBlendMode("add")
  equal({ image:transformPoint(1, 1) }, { 12, 4 })
  equal({ image:inverseTransformPoint(12, 4) }, { 1, 1 })
  equal({ screen:transformPoint(1, 1) }, { 1, 1 })
  image:pop()
  equal({ { image:clip() }, (image:blendMode()), image:transformPoint(1, 1) }, { { 0, 2, 5, 18 }, "alpha", 11, 1 })
end)

test("absurd numbers draw nothing or everything, and end", function()
  local source = filled(8, 8, red)
  local image = filled(16, 16)
  for round = 0, 5 do
    local bad = ({ 0 / 0, math.huge, -math.huge })[round % 3 + 1]
    image:setSmooth(round > 2)
    image:setLineJoin(round > 2 and "round" or "miter")
    image:draw(source, bad, 0)
    image:draw(source, 0, 0, bad)
    image:drawTiled(source, 0, 0, 9, 9, bad)
    image:drawNinePatch(source, bad, 0, 9, 9)
    image:fillCircle(0, bad, bad, red)
    image:fillPolygon({ 0, 0, 9, 0, bad, 9 }, red)
    image:strokeCircle(4, 4, 3, red, bad)
    image:fillRoundedRectangle(bad, 0, 9, 9, bad, red, white)
    image:fillBezier({ 0, 0, bad, 0, 9, 9 }, red)
  end
  image:drawTiled(source, 0, 0, 9, 9, 0, 0, 0)
  image:fillArc(4, 4, 3, 1, 1, red)
  image:strokePolygon({}, red)
  equal(census(image), {})
  for _, cover in ipairs({
    function() image:draw(source, 8, 8, 1, 1e6, 1e6, 4, 4) end,
    function() image:drawTiled(source, -1e12, -1e12, 1e13, 1e13) end,
    function() image:fillCircle(8, 8, 1e12, red) end,
  }) do
    image:clear()
    cover()
    equal(census(image), { [255] = 256 })
  end
end)

test("mistakes are named", function()
  local image = filled(6, 6)
  fails("no push to undo", image.pop, image)
  fails("more than 256 pushes", function() while true do image:push() end end)
  fails("has 3 numbers", image.fillPolygon, image, { 1, 2, 3 }, red)
  fails("3 points need as many colours, not 1", image.fillPolygon, image, { 0, 0, 4, 0, 0, 4 }, { red })
  fails("as many widths", image.drawRibbon, image, image, { 0, 0, 4, 0 }, { 1 })
  fails("leave no middle", image.drawNinePatch, image, image, 0, 0, 9, 9, nil, 3)
  fails("the least is 3", image.fillCircle, image, 0, 0, 5, red, nil, 2)
  fails("invalid option 'overlay'", image.setBlendMode, image, "overlay")
  fails("needs setBlendFactors first", image.setBlendMode, image, "custom")
  fails("but this one has 5", image.strokeBezier, image, { 0, 0, 1, 1, 2, 2, 3, 3, 4, 4 }, red)
  fails("no beginMask to end", image.endMask, image)
  image:beginMask()
  fails("call endMask first", image.beginMask, image)
end)
