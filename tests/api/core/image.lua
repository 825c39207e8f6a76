local red, green, blue = Color.new(255, 0, 0), Color.new(0, 255, 0), Color.new(0, 0, 255)
local white, black, none = Color.new(255, 255, 255), Color.new(0, 0, 0), Color.new(0, 0, 0, 0)

local function filled(width, height, color)
  local image = Image.createEmpty(width, height)
  image:clear(color)
  return image
end

-- The top row as letters.
local function row(image)
  local letters = { [tostring(red)] = "r", [tostring(green)] = "g", [tostring(blue)] = "b", [tostring(none)] = "." }
  local text = ""
  for x = 0, image:width() - 1 do text = text .. (letters[tostring(image:pixel(x, 0))] or "?") end
  return text
end

local function printed(text, color)
  local image = Image.createEmpty(32, 8)
  image:print(0, 0, text, color)
  image:save("printed.png")
  return readFile("printed.png")
end

test("createEmpty makes a transparent image", function()
  local image = Image.createEmpty(3.9, 2)
  equal({ image:width(), Image.height(image), row(image) }, { 3, 2, "..." })
  equal(Image.createEmpty(8192, 1):width(), 8192)
  equal(tostring(image):match("^Image %(0x%x+%) (.*)"), "[3, 2]")
end)

test("createEmpty refuses impossible sizes", function()
  for _, side in ipairs({ 0, -1, 8193, 1 / 0, 0 / 0 }) do fails("invalid size", Image.createEmpty, side, 1) end
end)

test("clear, fillRect and drawLine overwrite, with transparent black by default", function()
  local image = filled(6, 1, red)
  image:fillRect(-1.9, 0, 3, 1, blue)
  image:fillRect(5, 0, 1 / 0, 1)
  image:fillRect(4, 0, -2, 1, green)
  equal(row(image), "bbrrr.")
  image:drawLine(2, 0, 1, 0)
  equal(row(image), "b..rr.")
  image:drawLine(4, 0, 1 / 0, 0, green)
  equal(row(image), "b..rgg")
  image:clear()
  equal(row(image), "......")
end)

test("pixel reads and writes, and refuses the outside", function()
  local image = Image.createEmpty(2, 2)
  image:pixel(1.9, -0.5, Color.new(1, 2, 3, 4))
  equal(image:pixel(1, 0), Color.new(1, 2, 3, 4))
  fails("pixel 2, 0 is outside the 2x2 image", image.pixel, image, 2, 0)
  fails("outside", image.pixel, image, 0, -1, red)
  fails("Color expected", image.pixel, image, 0, 0, 255)
end)

test("blit blends unless its last argument is false or nil", function()
  local sprite, image = Image.createEmpty(1, 1), filled(6, 1, blue)
  image:blit(0, 0, sprite)
  image:blit(1, 0, sprite, true)
  image:blit(2, 0, sprite, false)
  image:blit(3, 0, sprite, nil)
  image:blit(4, 0, sprite, 0, 0, 1, 1)
  image:blit(5, 0, sprite, 0, 0, 1, 1, false)
  equal(row(image), "bb..b.")
  fails("Image expected", image.blit, image, 0, 0, red)
end)

test("blit adds the alphas", function()
  local image, sprite = filled(1, 1, Color.new(0, 0, 255, 100)), filled(1, 1, Color.new(255, 0, 0, 102))
  image:blit(0, 0, sprite)
  equal(image:pixel(0, 0):colors(), { r = 102, g = 0, b = 153, a = 202 })
  image:blit(0, 0, sprite)
  equal(image:pixel(0, 0):colors().a, 255)
end)

test("blit clips its source, and may read its own target", function()
  local image = filled(5, 1, blue)
  image:blit(0, 0, filled(2, 1, red), 1, 0, 99, 99)
  image:pixel(1, 0, green)
  equal(row(image), "rgbbb")
  image:blit(1, 0, image)
  equal(row(image), "rrgbb")
end)

test("blit shows each change to an image that is drawn often", function()
  local sprite, image = filled(3, 1, red), Image.createEmpty(3, 1)
  for _ = 1, 10 do image:blit(0, 0, sprite) end
  sprite:pixel(1, 0, none)
  image:clear(blue)
  image:blit(0, 0, sprite)
  equal(row(image), "rbr")
end)

test("screen is a blit's source", function()
  local image = Image.createEmpty(2, 1)
  screen:clear(green)
  screen:pixel(11, 5, red)
  image:blit(0, 0, screen, 10, 5, 2, 1)
  equal(row(image), "gr")
end)

test("print takes numbers, UTF-8 and Latin-1, and is black by default", function()
  equal(printed(42), printed("42", black))
  equal(printed("\195\169t\195\169"), printed("\233t\233"))
  equal(printed("\233") == printed("e"), false)
  equal(printed("a\nb"), printed("a b"))
end)

test("save and load keep a PNG's pixels", function()
  filled(3, 2, Color.new(10, 20, 30, 40)):save("kept.png")
  equal(Image.load("kept.png"):pixel(2, 1), Color.new(10, 20, 30, 40))
  equal(Image.loadFromMemory(readFile("kept.png")):height(), 2)
end)

test("save chooses JPEG by name, and load goes by content", function()
  filled(9, 9, Color.new(200, 100, 50)):save("photo.JPG")
  equal(readFile("photo.JPG"):sub(1, 2), "\255\216")
  writeFile("misnamed.png", readFile("photo.JPG"))
  near(Image.load("misnamed.png"):pixel(8, 8):colors().g, 100, 2)
end)

test("screen saves the shown buffer, opaque", function()
  screen:clear(Color.new(1, 2, 3, 0))
  screen.flip()
  screen:clear(red)
  screen:save("shown.png")
  equal(Image.load("shown.png"):pixel(479, 271), Color.new(1, 2, 3))
end)

test("a failed load names the file and the cause", function()
  fails("absent.png", Image.load, "absent.png")
  writeFile("cut.png", printed("x"):sub(1, 50))
  fails("cut.png: the PNG file is cut short", Image.load, "cut.png")
  writeFile("words.png", "words")
  fails("words.png: it is text, not a PNG, JPEG, WebP, GIF, BMP, TGA or PGM image", Image.load, "words.png")
  fails("empty", Image.loadFromMemory, "")
end)

test("shapes and sprites", function()
  local image, sprite = filled(128, 64, Color.new(30, 30, 60)), Image.createEmpty(24, 24)
  for step = 0, 23 do
    local angle = step * math.pi / 12
    image:drawLine(30, 32, 30.25 + math.cos(angle) * 40, 32.25 + math.sin(angle) * 40, green)
    sprite:drawLine(step, 0, step, 23, Color.new(255, 200, 0, step * 11))
  end
  image:fillRect(76, 12, 99, 10, blue)
  image:blit(74, 4, sprite)
  image:blit(110, -6, sprite)
  image:blit(74, 36, sprite, false)
  image:blit(104, 40, sprite, 12, 12, 12, 12)
  golden("image-drawing", image)
end)

test("the 8x8 font", function()
  local image = filled(264, 104, Color.new(30, 30, 60))
  for line, first in ipairs({ 32, 64, 96, 160, 192, 224 }) do
    for column = 0, 31 do image:print(4 + column * 8, line * 10 - 6, string.char(first + column), white) end
  end
  image:print(4, 68, "Quick zephyrs blow, vexing Jim.", white)
  image:print(4, 80, "“5 €” – ‘wait…’ 漢😀!", green)
  image:print(-3, 99, "Clipped at the left, bottom and right", red)
  golden("image-print", image)
end)
