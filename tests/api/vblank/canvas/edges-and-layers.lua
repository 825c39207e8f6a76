local black, white = Color.new(0, 0, 0), Color.new(255, 255, 255)

local function filled(side, color)
  local image = Image.createEmpty(side, side)
  image:clear(color)
  return image
end

local function eachPixel(image, visit)
  for y = 0, image:height() - 1 do
    for x = 0, image:width() - 1 do visit(image:pixel(x, y):colors(), x, y) end
  end
end

-- The area, in pixels, that `draw` makes white.
local function area(draw)
  local image, sum = filled(64, black), 0
  image:setSmooth(true)
  draw(image)
  eachPixel(image, function(c) sum = sum + c.g / 255 end)
  return sum
end

test("smooth shapes cover their true areas", function()
  local cyan = Color.new(0, 255, 255)
  for _, other in ipairs({ white, cyan }) do
    near(area(function(i) i:fillRectangle(2.5, 2.25, 8.25, 8, white, other) end), 66, 0.1)
    near(area(function(i) i:fillTriangle(3.3, 4, 53.3, 4, 20, 44, white, other) end), 1000, 1)
    near(area(function(i) i:fillCircle(32, 32, 25, white, other) end), math.pi * 625, 12)
    near(area(function(i) i:strokeLine(4, 4, 34, 44, white, 0.5, other) end), 25, 0.5)
    near(area(function(i) i:fillRoundedRectangle(2, 2, 50, 40, 10, white, other) end), 1600 + math.pi * 100, 5)
  end
  near(area(function(i) i:strokeRoundedRectangle(2, 2, 50, 40, 10, white, 4) end), 400 + math.pi * 64, 3)
  near(area(function(i) i:fillBezier({ 2, 2, 32, 82, 62, 2 }, white) end), 60 * 40 * 2 / 3, 6)
end)

test("caps and joins add what they should to a line", function()
  local function bent(cap, join)
    return area(function(image)
      image:setLineCap(cap)
      image:setLineJoin(join)
      equal({ image:lineCap(), image:lineJoin(), image:isSmooth() }, { cap, join, true })
      image:strokePolyline({ 12, 12, 50, 12, 50, 50 }, white, 16)
    end)
  end
  local open = 2 * 38 * 16 - 64
  near(bent("butt", "none"), open, 0.1)
  near(bent("butt", "bevel"), open + 32, 0.5)
  near(bent("square", "miter"), open + 64 + 256, 0.1)
  near(bent("round", "round"), open + math.pi * 80, 5)
  near(area(function(image)
    image:setLineJoin("round")
    image:strokePolyline({ 10, 30, 40, 30, 20, 30 }, white, 16)
  end), 480 + math.pi * 32, 3)
end)

test("a mask replaces the last, and lies inside those that were pushed", function()
  local function mask(image, x, width, inverted)
    image:beginMask(inverted)
    image:fillRectangle(x, 0, width, 1, white)
    image:fillRectangle(x, 0, width, 1, white)
    image:endMask()
  end
  local function shown(steps)
    return area(function(image)
      steps(image)
      image:fillRectangle(0, 0, 64, 1, white)
    end)
  end
  equal(shown(function(i) mask(i, 0, 20) end), 20)
  equal(shown(function(i) mask(i, 0, 20, true) end), 44)
  equal(shown(function(i) mask(i, 0, 20) mask(i, 15, 30) end), 30)
  equal(shown(function(i) mask(i, 0, 20) i:push() mask(i, 0, 9) mask(i, 15, 30) end), 5)
  equal(shown(function(i) mask(i, 0, 20) i:push() mask(i, 15, 30, true) end), 15)
  equal(shown(function(i) mask(i, 0, 20) i:push() i:resetMask() end), 64)
  equal(shown(function(i) mask(i, 0, 20) i:push() i:resetMask() i:push() mask(i, 9, 2) i:pop() i:pop() end), 20)
end)

test("a picture drawn by way of an empty image looks as if drawn directly", function()
  local font = Font.createProportional()
  local glow = filled(20, Color.new(255, 200, 40, 90))
  local function picture(target)
    for step = 1, 40 do target:draw(glow, step > 38 and step - 36 or -99, 3) end
    target:draw(glow, 20, 20, 0.5)
    target:setFilter("bilinear")
    target:draw(glow, 4, 20, 0, 1.5)
    target:setSmooth(true)
    target:fillCircle(20, 20, 9, Color.new(0, 90, 255, 150))
    target:fillRectangle(25, 2, 12, 30, Color.new(255, 0, 0, 30), white)
    target:drawText(font, "Hello", 2, 24)
  end
  for _, paper in ipairs({ black, white }) do
    local direct, indirect, layer = filled(40, paper), filled(40, paper), filled(40)
    picture(direct)
    picture(layer)
    indirect:draw(layer, 0, 0)
    eachPixel(direct, function(wanted, x, y)
      local got = indirect:pixel(x, y):colors()
      for channel, level in pairs(wanted) do near(got[channel], level, 2) end
    end)
  end
end)

test("the screen, and blit, still add alphas and take no account of them", function()
  local glass, layer = filled(1, Color.new(255, 255, 255, 100)), filled(1)
  screen:clear()
  for _ = 1, 2 do
    screen:draw(glass, 0, 0)
    layer:blit(0, 0, glass)
  end
  equal({ screen:pixel(0, 0), layer:pixel(0, 0) }, { Color.new(161, 161, 161, 200), Color.new(161, 161, 161, 200) })
end)

test("free factors act on the stored channels, and alpha may have its own", function()
  local function result(...)
    local image = filled(1, Color.new(200, 100, 40, 200))
    image:setBlendFactors(...)
    image:setBlendMode(image:blendMode())
    image:fillRectangle(0, 0, 1, 1, Color.new(100, 50, 250, 51))
    return image:pixel(0, 0)
  end
  equal(result("zero", "inverseSourceAlpha"), Color.new(160, 80, 32, 160))
  equal(result("one", "one", "subtract"), Color.new(0, 0, 210, 0))
  equal(result("zero", "one", "add", "one", "one", "min"), Color.new(200, 100, 40, 51))
end)
