local red, green, blue = Color.new(255, 0, 0), Color.new(0, 255, 0), Color.new(0, 0, 255)

local function indexed(format, ...)
  return Image.createEmpty(3, 3):convert(format, { palette = Palette.new({ ... }) })
end

test("each way of drawing leaves only what the format holds", function()
  local color = Color.new(250, 128, 7, 200)
  local dot = Image.createEmpty(1, 1)
  dot:clear(color)
  for format, wanted in pairs({
    ["8888"] = color,
    ["5650"] = Color.new(247, 130, 8),
    ["5551"] = Color.new(247, 132, 8),
    ["4444"] = Color.new(255, 136, 0, 204),
  }) do
    local image = Image.createEmpty(3, 1):convert(format)
    equal(image:format(), format)
    image:fillRect(0, 0, 1, 1, color)
    image:blit(1, 0, dot, false)
    image:pixel(2, 0, color)
    equal({ image:pixel(0, 0), image:pixel(1, 0), image:pixel(2, 0) }, { wanted, wanted, wanted })
  end
end)

test("drawing is matched with the palette of that moment", function()
  local image = indexed("4bit", red, green, blue)
  image:fillRect(1, 0, 1, 1, Color.new(9, 200, 9))
  image:palette():set(1, red)
  image:palette():set(2, green)
  image:fillRect(2, 0, 1, 1, green)
  equal(image:getIndexes(0, 0, 3, 1):sub(2), "\1\2")
  equal(image:pixel(1, 0), red)
end)

test("a change shows in all who share a palette, however often they were blitted", function()
  local image = indexed("8bit", red)
  local other = image:convert("4bit", { palette = image:palette() })
  assert(other:palette() == image:palette() and image:convert("8bit"):palette() ~= image:palette())
  for _ = 1, 100 do screen:blit(0, 0, image) end
  other:palette():set(0, blue)
  screen:blit(0, 0, image)
  equal({ screen:pixel(1, 1), other:pixel(0, 0) }, { blue, blue })
  image:setPalette(Palette.new({ green }))
  equal({ image:pixel(0, 0), other:pixel(0, 0) }, { green, blue })
end)

test("indexes are stored, even of equal colours and beyond the palette", function()
  local image = indexed("4bit", red, red)
  image:setIndexes("\1\0\15\1", 1, 1)
  image:index(0, 0, 1)
  image:fillRect(0, 0, 1, 1, red)
  equal(image:getIndexes(), "\1\0\0\0\1\0\0\15\1")
  equal({ image:index(1, 2), image:pixel(1, 2) }, { 15, Color.new(0, 0, 0, 0) })
  fails("4bit holds indexes from 0 to 15, not 16", image.index, image, 0, 0, 16)
  fails("outside the 3x3 image", image.index, image, 3, 0)
  fails("the image is 8888", screen.index, screen, 0, 0)
  fails("a 4444 image has no palette", image.convert, image, "4444", { palette = image:palette() })
  equal(screen:palette(), nil)
end)

test("pixels in bulk", function()
  local image = Image.createEmpty(3, 2)
  image:setPixels("abcdefgh", 1, 0, 1, 2)
  equal(image:pixel(1, 1), Color.new(("efgh"):byte(1, 4)))
  equal(image:getPixels(1, 1), "efgh\0\0\0\0")
  fails("3x2 pixels take 24 bytes, not 3", image.setPixels, image, "abc")
  fails("2x1 pixels at 2, 0 are outside", image.getPixels, image, 2, 0, 2, 1)
end)

test("palettes are edited", function()
  local palette = Palette.new({ red, green, blue })
  local copy = palette:copy()
  palette:rotate(1)
  equal({ palette:get(0), palette:get(1), copy:get(0) }, { blue, red, red })
  palette:rotate(-3, 1, 2)
  equal({ palette:get(0), palette:get(1), palette:nearest(Color.new(200, 9, 9)) }, { blue, green, 2 })
  equal(Palette.new(256):get(255), Color.new(0, 0, 0))
  fails("index 3 is outside the palette", palette.get, palette, 3)
  fails("1 to 256 colours", Palette.new, 1e12)
end)

test("HSL", function()
  equal({ Color.fromHsl(0, 1, 0.5), Color.fromHsl(math.pi * 2 / 3, 1, 0.5) }, { red, green })
  equal(Color.fromHsl(-math.pi * 2 / 3, 9, 0.5, 7), Color.new(0, 0, 255, 7))
  for step = 0, 500 do
    local color = Color.new(step * 7 % 256, step * 31 % 256, step * 101 % 256)
    equal(Color.fromHsl(color:hsl()), color)
  end
end)

test("every format, plain and dithered", function()
  local ball = Image.createEmpty(64, 64)
  for y = 0, 63 do
    for x = 0, 63 do
      local edge = 32 - math.sqrt((x - 31.5) ^ 2 + (y - 31.5) ^ 2)
      ball:pixel(x, y, Color.fromHsl(x / 30, 0.7, 0.8 - y / 110, edge * 50))
    end
  end
  local sheet = Image.createEmpty(396, 144)
  sheet:clear(Color.new(70, 70, 80))
  for column, format in ipairs({ "8888", "5650", "5551", "4444", "8bit", "4bit" }) do
    sheet:print(column * 66 - 49, 2, format, Color.new(255, 255, 255))
    sheet:blit(column * 66 - 65, 12, ball:convert(format))
    sheet:blit(column * 66 - 65, 78, ball:convert(format, { dither = true }))
  end
  equal(ball:convert("4bit", { dither = true }):pixel(0, 0):colors().a, 0)
  golden("pixel-formats", sheet)
end)
