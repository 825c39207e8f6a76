local g = love.graphics

local BMFONT = [[
info face="Two" size=8 unicode=1
common lineHeight=9 base=7 scaleW=8 scaleH=4 pages=1
page id=0 file="two.png"
char id=65 x=0 y=0 width=2 height=2 xoffset=1 yoffset=3 xadvance=4 page=0
char id=229 x=3 y=1 width=1 height=3 xoffset=-1 yoffset=0 xadvance=2 page=0
kerning first=65 second=229 amount=-1
]]

local function letters()
  local data = love.image.newImageData(8, 4)
  data:mapPixel(function(x, y) return x % 3 / 2, y / 3 * (x % 3), 0, 1 end)
  return data
end

local function rasterizers(show, try)
  local font = love.font
  local definition = love.filesystem.newFileData(BMFONT, "two.fnt")
  local all = { font.newImageRasterizer(letters(), "AåB", 1), font.newBMFontRasterizer(definition, { letters() }) }
  all[3], all[4] = font.newTrueTypeRasterizer(17), font.newRasterizer(9, "light", 2)
  for index, it in ipairs(all) do
    show("rasterizer", it:getHeight(), it:getLineHeight())
    -- LÖVE leaves these unset in the other kinds.
    if index > 2 then show("outline", it:getAscent(), it:getDescent(), it:getAdvance() > 0) end
    show("has", it:hasGlyphs("Aå", 65), it:hasGlyphs("A", 0x10ffff), it:hasGlyphs(""))
    local glyph = it:getGlyphData("A"):clone()
    show("glyph", glyph:getGlyph(), glyph:getFormat(), glyph:getAdvance(), glyph:getSize(), glyph:getBearing())
    show("box", glyph:getWidth(), glyph:getHeight(), { glyph:getDimensions() }, glyph:getBoundingBox())
    show("by number", font.newGlyphData(it, 229):getGlyphString())
    if index <= 2 then show("pixels", it:getGlyphCount(), glyph:getString()) end
    local made = g.newFont(it)
    show("font", made:getHeight(), made:getWidth("Aå\tA"), made:getKerning("A", "å"))
  end
  try("no size", font.newTrueTypeRasterizer, 0)
  try("no font", font.newRasterizer, "main.lua")
  try("no such hinting", g.newFont, 12, "heavy")
  try("mixed fallbacks", g.getFont().setFallbacks, g.getFont(), g.newImageFont(letters(), "A"))
end

local function texts(show)
  local text = g.newText(g.getFont())
  show("empty", text:getWidth(), text:getHeight(), text:getFont() == g.getFont())
  text:set("One\nand two")
  show("added", text:add("Three\n", 5, 5), text:addf("Four and five", 40, "right", love.math.newTransform()))
  for index = 0, 4 do show("part", text:getDimensions(index)) end
  text:setFont(g.newFont(20))
  show("larger", text:getDimensions(1))
  text:setf({ { 1, 0, 0 }, "Six seven" }, 70, "justify")
  show("wrapped", text:getDimensions())
  text:clear()
  show("cleared", text:getDimensions())
end

return function(show, try)
  local ascii = ""
  for code = 32, 126 do ascii = ascii .. string.char(code) end
  for _, size in ipairs { 8, 12, 13, 16, 25, 48 } do
    local font = g.newFont(size)
    show("size", font:getHeight(), font:getAscent(), font:getDescent(), font:getBaseline(), font:getWidth(ascii))
    show("kerning", font:getKerning("A", "V"), font:getKerning(84, 111), font:getWidth("WAVE To\r\nYo."))
  end
  local font = g.setNewFont(12, "normal", 2)
  show("fine", font:getDPIScale(), font:getHeight(), font:getWidth("Measure"), font == g.getFont())
  g.reset()
  font = g.getFont()
  font:setLineHeight(1.3)
  font:setFilter("nearest", "linear", 2)
  show("settings", font:getLineHeight(), font:hasGlyphs("åä", 65), font:getFilter())
  font:setLineHeight(1)
  for _, text in ipairs { "", "a\n", "  two  spaces  between  ", "unbreakable word", "a b\n\n c\r\nd ", 12345 } do
    for _, limit in ipairs { 0, 9, 30, 52.5, 500 } do show("wrap", font:getWrap(text, limit)) end
  end
  show("coloured", font:getWrap({ { 1, 0, 0 }, "red an", { 0, 1, 0 }, "d green" }, 45))
  rasterizers(show, try)
  texts(show)
end
