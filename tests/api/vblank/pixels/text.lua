local red, white = Color.new(255, 0, 0), Color.new(255, 255, 255)

test("measuring and wrapping", function()
  local font = Font.create8x8()
  equal({ font:measure("déjà\r\nvu") }, { 32, 16 })
  equal({ font:measure("e\204\129\tx") }, { 40, 8 })
  equal({ font:measure("one two three", 56) }, { 56, 16 })
  equal(font:wrap("one two  three\n\n  well-known", 56), { "one two", "three", "", "  well-", "known" })
  equal(font:wrap("abcdefg", 24), { "abc", "def", "g" })
  equal(font:wrap("ab", 0), { "a", "b" })
  equal(font:wrap("a 日本語", 24), { "a 日", "本語" })
  font:setPixelSizes(0, 16)
  equal({ font:lineHeight(), font:baseline(), font:getTextSize("ab").width }, { 16, 14, 32 })
  font:setLineHeight(20)
  equal({ font:measure("a\nb") }, { 16, 40 })
end)

test("the 8x8 font draws what print does", function()
  local printed, drawn, old = Image.createEmpty(48, 8), Image.createEmpty(48, 8), Image.createEmpty(48, 8)
  for _, image in ipairs({ printed, drawn, old }) do image:clear(white) end
  printed:print(0, 0, "Ag é€", red)
  drawn:drawText(Font.create8x8(), "Ag é€", 0, 0, red)
  old:fontPrint(Font.create8x8(), 0, 7, "Ag é€", red)
  assert(drawn:getPixels() == printed:getPixels() and old:getPixels() == printed:getPixels())
end)

test("codes are text until they are turned on", function()
  local font = Font.create8x8()
  equal(font:measure("|00@01#ff0000"), 13 * 8)
  font:setPalette(Palette.new({ red }))
  equal(font:measure("|00@01#ff0000|--"), 3 * 8)
  equal(font:measure("|01|x||00#1"), 10 * 8)
  equal(font:wrap("a |00b c|-- d", 8), { "a", "|00b", "|00c", "d" })
  font:setGlyph(1, Image.createEmpty(4, 4))
  equal(font:measure("@01@02@@01"), 5 + 6 * 8)
  fails("from 0 to 255", font.setGlyph, font, 256, screen)
  font:setGlyph(1, nil)
  font:setPalette(nil)
  equal(font:measure("|00@01"), 6 * 8)
end)

test("TrueType text is kerned, and hard edges have no greys", function()
  local font = Font.createProportional()
  font:setPixelSizes(0, 30)
  assert(font:measure("AV") < font:getTextSize("AV").width)
  font:setSmooth(false)
  local image = Image.createEmpty(60, 40)
  image:clear(Color.new(0, 0, 0))
  image:drawText(font, "Sg", 0, 0)
  equal(image:convert("8bit"):palette():size(), 2)
end)

System.createDirectory("fonts")
for name, color in pairs({ ["a b.png"] = red, ["b.png"] = Color.new(0, 0, 255) }) do
  local page = Image.createEmpty(4, 4)
  page:clear(color)
  page:save("fonts/" .. name)
end

local TEXT = [[
info face="Two pages" size=-4
common lineHeight=6 base=5
page id=0 file="a b.png"
page id=1 file="B.PNG"
char id=65 x=0 y=0 width=2 height=3 xoffset=1 yoffset=2 xadvance=5 page=0 chnl=15
char id=233 x=1 y=1 width=3 height=3 xoffset=0 yoffset=0 xadvance=4 page=1 chnl=15
kerning first=65 second=233 amount=-1
]]
local XML = '<?xml version="1.0"?><font>' .. TEXT:gsub("=([-%d]+)", '="%1"'):gsub("[^\n]+", "<%0/>") .. "</font>"

local function words(...)
  local result = ""
  for _, word in ipairs({ ... }) do result = result .. string.char(word % 256, math.floor(word / 256) % 256) end
  return result
end
local function block(kind, content) return string.char(kind) .. words(#content, 0) .. content end
local BINARY = "BMF\3" .. block(1, words(-4, 0, 0, 0, 0, 0, 0, 0)) .. block(2, words(6, 5, 4, 4, 2, 0, 0) .. "\0")
  .. block(3, "a b.png\0B.PNG\0")
  .. block(4, words(65, 0, 0, 0, 2, 3, 1, 2, 5, 15 * 256, 233, 0, 1, 1, 3, 3, 0, 0, 4, 15 * 256 + 1))
  .. block(5, words(65, 0, 233, 0, -1))

local function loadFnt(content)
  writeFile("fonts/f.fnt", content)
  return Font.load("fonts/f.fnt")
end

test("an AngelCode font is the same in every encoding", function()
  local wide = "\255\254" .. TEXT:gsub("\n", "\r\n"):gsub(".", "%0\0")
  for _, content in ipairs({ TEXT, wide, XML, "\239\187\191" .. XML, BINARY }) do
    local font, image = loadFnt(content), Image.createEmpty(8, 6)
    equal({ font:measure("Aé") }, { 8, 6 })
    image:drawText(font, "Aé", 0, 0)
    equal({ image:pixel(1, 2), image:pixel(4, 0), image:pixel(1, 1):colors().a }, { red, Color.new(0, 0, 255), 0 })
  end
end)

test("a malformed font is named, with the line", function()
  fails('f.fnt:5: xadvance must be a number, not "five"', loadFnt, (TEXT:gsub("xadvance=5", "xadvance=five")))
  fails("f.fnt:6: character 233 lies outside its 4x4 page", loadFnt, (XML:gsub('x="1"', 'x="2"')))
  fails("f.fnt:6: character 233 is on page 2", loadFnt, (TEXT:gsub("page=1", "page=2")))
  fails("f.fnt:4: fonts/C.PNG", loadFnt, (TEXT:gsub("B.PNG", "C.PNG")))
  fails("f.fnt:2: Attribute value expected", loadFnt, (XML:gsub('"6"', "6")))
  fails("f.fnt: the font file is cut short", loadFnt, BINARY:sub(1, -3))
  fails('f.fnt: the font has no "common"', loadFnt, "info size=3")
end)

test("alignment, edges, codes and bitmap fonts", function()
  local sheet, font, small = Image.createEmpty(360, 170), Font.createProportional(), Font.create8x8()
  sheet:clear(Color.new(20, 24, 40))
  for column, align in ipairs({ "left", "center", "right" }) do
    sheet:fillRect(column * 120 - 116, 4, 112, 62, Color.new(44, 52, 80))
    sheet:drawText(font, "Größe, ελληνικά и текст wrap at the box's edge.", column * 120 - 116, 4, nil, 112, align)
    sheet:drawText(small, align, 180, 60 + column * 10, white, nil, align)
  end
  font:setPixelSizes(0, 18)
  sheet:drawText(font, "Smooth AVATAR", 4, 100, Color.new(255, 220, 90))
  font:setSmooth(false)
  sheet:drawText(font, "Hard AVATAR", 190, 100, Color.new(255, 220, 90, 160))
  local icon = Image.createEmpty(10, 10)
  icon:clear(white)
  small:setPixelSizes(0, 16)
  small:setPalette(Palette.new({ red }))
  small:setGlyph(10, icon)
  sheet:drawText(small, "a |00red @0A #40c0ffblue|-- ||", 4, 128)
  local pages = loadFnt(TEXT)
  pages:setPixelSizes(0, 12)
  sheet:drawText(pages, "AéAé", 4, 150)
  golden("text-layout", sheet)
end)

test("text follows the transform and the clip rectangle", function()
  local sheet, font = Image.createEmpty(120, 80), Font.createProportional()
  sheet:clear(Color.new(20, 24, 40))
  sheet:setClip(0, 0, 100, 80)
  sheet:translate(16, 0)
  sheet:rotate(0.3)
  sheet:scale(1.5, 1.5)
  sheet:drawText(font, "Turned and\nclipped text", 0, 0)
  golden("text-transformed", sheet)
end)

test("a font gets its size when it is made, and anything but a size is passed over", function()
  local sized = Font.createProportional()
  local usual = sized:lineHeight()
  sized:setPixelSizes(0, 32)
  equal({ Font.createProportional(32):measure("Hello") }, { sized:measure("Hello") })
  equal({ Font.create8x8(16):lineHeight(), (Font.createMonoSpaced(20):measure("a")) }, { 16, 12 })
  for _, junk in ipairs({ Font, "big", true, 0, -3, 0 / 0 }) do
    equal(Font.createProportional(junk):lineHeight(), usual)
  end
end)

test("glyph metrics give the box that is drawn, in any style", function()
  local font = Font.createProportional(30)
  for _, style in ipairs({ {}, { "bold" }, { "italic" }, { "bold", "italic" } }) do
    font:setStyle(table.unpack(style))
    equal({ font:style() }, style)
    local image, box = Image.createEmpty(40, 40), font:glyphMetrics("H")
    image:drawText(font, "H", 0, 0)
    local left, top, width, height = Sprite.new(image, 40, 40):bounds()
    equal({ top, height, top + height }, { box.top, box.height, font:baseline() })
    equal(box.advance, (font:measure("H")))
    near(left, box.left, 1)
    near(width, box.width, 1)
  end
  equal(font:measure("AV"), font:glyphMetrics("A").advance + font:kerning("A", "V") + font:glyphMetrics("V").advance)
  assert(font:kerning("A", "V") < 0 and not font:glyphMetrics("語") and not Font.create8x8():glyphMetrics("語"))
  fails("one character is expected, not 2", font.glyphMetrics, font, "ab")
end)

test("styles draw", function()
  local image, hard = Image.createEmpty(480, 200), Font.createProportional(13)
  image:clear(Color.new(20, 24, 40))
  hard:setSmooth(false)
  local styles = { {}, { "bold" }, { "italic" }, { "underline" }, { "bold", "italic", "underline", "strikethrough" } }
  for row, style in ipairs(styles) do
    local x = 4
    for _, font in ipairs({ Font.createProportional(30), Font.createMonoSpaced(14), hard, Font.create8x8(16) }) do
      font:setStyle(table.unpack(style))
      font:setPalette(Palette.new(1))
      image:drawText(font, "Big #FFC040fjord", x, row * 38 - 6 - font:baseline())
      x = x + font:measure("Big fjord") + 8
    end
  end
  golden("text-styles", image)
end)
