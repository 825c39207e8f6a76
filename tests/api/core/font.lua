local white = Color.new(255, 255, 255)

local function sized(font, width, height)
  equal(font:setPixelSizes(width, height), 0)
  return font
end

test("the built-in fonts have Lua Player's names", function()
  equal(tostring(Font.createProportional()), "Vera proportional")
  equal(tostring(Font.createMonoSpaced()), "Vera mono spaced")
end)

test("getTextSize adds advances and takes the tallest glyph", function()
  local mono, sans = sized(Font.createMonoSpaced(), 0, 20), sized(Font.createProportional(), 0, 20)
  equal({ mono:getTextSize("iii").width, mono:getTextSize("WWW").width }, { 36, 36 })
  equal(sans:getTextSize("iii").width < sans:getTextSize("WWW").width, true)
  equal(sans:getTextSize("xH").height, sans:getTextSize("H").height)
  equal(Font.getTextSize(sans, ""), { width = 0, height = 0 })
  equal(sans:getTextSize("\195\169"), sans:getTextSize("\233"))
end)

test("each font keeps its own size", function()
  local small, large = Font.createMonoSpaced(), sized(Font.createMonoSpaced(), 40, 0)
  equal({ small:getTextSize("a").width, large:getTextSize("b").width, small:getTextSize("c").width }, { 7, 24, 7 })
end)

test("setCharSize counts in 1/64 points", function()
  local font, wanted = Font.createProportional(), sized(Font.createProportional(), 0, 25):getTextSize("Size")
  for _, size in ipairs({ { 0, 25 * 64, 0, 0 }, { 12.5 * 64, 0, 144, 0 }, { 6 * 64, 6 * 64, 300, 300 } }) do
    equal(font:setCharSize(table.unpack(size)), 0)
    equal(font:getTextSize("Size"), wanted)
  end
end)

test("a size that is too large is refused, and the old one stays", function()
  local font = sized(Font.createMonoSpaced(), 0, 1024)
  fails("at most 1024", font.setPixelSizes, font, 0, 1025)
  fails("at most 1024", font.setCharSize, font, 0, 1 / 0, 72, 72)
  near(font:getTextSize("a").width, 617, 1)
end)

test("load reads a font file", function()
  local font = sized(Font.load("fixtures/block.ttf"), 0, 20)
  equal(tostring(font), "fixtures/block.ttf")
  equal(font:getTextSize("AA"), { width = 40, height = 10 })
end)

test("fontPrint stands on the baseline, black by default", function()
  local image = Image.createEmpty(20, 20)
  image:fontPrint(sized(Font.load("fixtures/block.ttf"), 0, 20), 2, 15, "A")
  equal({ image:pixel(2, 5), image:pixel(11, 14) }, { Color.new(0, 0, 0), Color.new(0, 0, 0) })
  equal({ image:pixel(2, 4):colors().a, image:pixel(2, 15):colors().a, image:pixel(12, 14):colors().a }, { 0, 0, 0 })
end)

test("a failed load names the file and the cause", function()
  fails("absent.ttf", Font.load, "absent.ttf")
  writeFile("words.ttf", "These are only words.")
  fails("words.ttf: it is text, not a TrueType, OpenType, WOFF or BMFont font", Font.load, "words.ttf")
  writeFile("cut.ttf", readFile("fixtures/block.ttf"):sub(1, 200))
  fails("cut.ttf: the font file is cut short", Font.load, "cut.ttf")
end)

test("faces, sizes and clipping", function()
  local image = Image.createEmpty(200, 90)
  image:clear(Color.new(30, 30, 60))
  image:fontPrint(sized(Font.createProportional(), 0, 24), 4, 24, "Größe Ωж 12", white)
  image:fontPrint(sized(Font.createMonoSpaced(), 0, 14), 4, 44, "mono-spaced \233", Color.new(0, 255, 255))
  image:fontPrint(sized(Font.createProportional(), 24, 10), 4, 60, "wide", white)
  image:fontPrint(sized(Font.createProportional(), 0, 40), -8, 98, "Clipped text", Color.new(255, 200, 0))
  image:fontPrint(Font.createProportional(), 1 / 0, -1 / 0, "nowhere", white)
  golden("font-faces", image)
end)
