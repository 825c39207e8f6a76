local white, black, red = Color.new(255, 255, 255), Color.new(0, 0, 0), Color.new(255, 0, 0)
local strip = Image.createEmpty(2, 2)
strip:clear(white)
strip:pixel(1, 0, red)

local function greenAfter(...)
  screen:clear(black)
  screen:blit(0, 0, strip, ...)
  return screen:pixel(0, 0):colors().g
end

test("until a game shows its player, 0 and 1 after the source are true", function()
  equal({ greenAfter(0), greenAfter(1), greenAfter(0, 0, 2, 2, 1), greenAfter(0, 0, 2, 2, 255) },
    { 255, 255, 255, 255 })
  near(greenAfter(128), 128, 1)
  near(greenAfter(128, 0, 0, 2, 2), 128, 1)
end)

test("after System.draw a number is an opacity, and comes before the rectangle", function()
  System.draw()
  equal({ greenAfter(0), greenAfter(255), greenAfter(255, 1, 0, 1, 1), greenAfter(1, 0, 0, 1, 1) }, { 0, 255, 0, 255 })
  equal({ greenAfter(1, 0, 1, 1), greenAfter(0, 0, 1, 1, true), greenAfter(false) }, { 0, 255, 255 })
  System.endDraw()
end)

test("the other names for drawing draw alike", function()
  System.startGU()
  screen.startBlit()
  screen:slowClear(red)
  equal(screen:pixel(9, 9), red)
  screen:fastClear(black)
  strip:swizzle()
  strip:unSwizzle()
  strip:toVram()
  screen:fastBlit(8, 9, strip)
  screen.endBlit()
  System.endGU()
  equal({ screen:pixel(9, 9), screen:pixel(0, 0) }, { red, black })
  Image.free(strip)
  equal(strip:width(), 2)
end)

test("a method called on any table draws on the screen", function()
  screen:clear(black)
  Image:fillRect(0, 0, 1, 1, red)
  setmetatable({}, { __index = screen }):blit(1, 0, strip)
  equal({ screen:pixel(0, 0), screen:pixel(1, 0) }, { red, white })
  fails("Image expected", screen.blit, screen, 0, 0, {})
end)

test("resize and mirror make copies", function()
  local large = Image.resize(strip, 4, 6)
  equal({ large:height(), large:pixel(2, 2), large:pixel(1, 2), large:pixel(2, 3) }, { 6, red, white, white })
  equal({ strip:mirror(1):pixel(1, 1), strip:mirror(2):pixel(0, 0), strip:pixel(1, 0) }, { red, red, red })
  fails("invalid size", Image.resize, strip, 0, 1)
end)

test("showFPS shows its calls in a second", function()
  for _ = 0, 31 do
    screen:clear(black)
    System.showFPS()
    screen.waitVblankStart(2)
  end
  local wanted = Image.createEmpty(48, 8)
  wanted:clear(black)
  wanted:print(0, 0, "30 FPS", white)
  for at = 0, 48 * 8 - 1 do equal(screen:pixel(at % 48, at // 48), wanted:pixel(at % 48, at // 48)) end
end)

local font = IntraFont.load("flash0:/font/ltn0.pgf", 0)

test("IntraFont measures what it prints, in every spelling", function()
  local width, codes = font:measureText("Hi"), { 72, 105, 33 }
  assert(width > 8)
  equal({ font:measureTextEx("Hi!", 2), font:measureTextUCS2({ 72, 105 }), font:measureTextUCS2Ex(codes, 2) },
    { width, width, width })
  equal({ font:print(0, 20, "Hi"), font:printEx(0, 20, "Hi!", 2), font:printUCS2Ex(0, 20, codes, 2) },
    { width, width, width })
  equal({ font:printColumnEx(0, 20, 99, "Hi!", 2), font:printColumnUCS2Ex(0, 20, 99, codes, 2) }, { width, width })
  equal(font:printUCS2(0, 20, codes), font:printColumnUCS2(0, 20, 99, codes))
  font:setEncoding(IntraFont.STRING_CP1251)
  equal(font:measureText("\198"), font:measureTextUCS2({ 0x416 }))
  font:setEncoding(IntraFont.STRING_ASCII)
end)

test("IntraFont draws a game's own PGF, and names a file that is missing or no font", function()
  local own = IntraFont.load("fixtures/tiny.pgf")
  own:activate()
  equal({ own:measureText("AB"), own:measureText("AZ") }, { 10.25, 4 })
  own:setAltFont(font)
  font:setAltFont(own)
  equal(own:measureText("AZ"), 4 + font:measureText("Z"))
  screen:clear(black)
  own:setStyle(1, white, red, 0)
  own:print(10, 20, "A")
  equal({ screen:pixel(11, 18), screen:pixel(10, 18), screen:pixel(12, 22) }, { white, black, red })
  own:setStyle(2, white, red, 0)
  equal(own:print(10, 40, "AB"), 30.5)
  writeFile("short.pgf", "\0\0\0\0PGF0")
  fails("short.pgf: the PGF font is cut short", IntraFont.load, "short.pgf")
  own:unload()
  IntraFont.unLoad()
  fails("none.pgf: No such file", IntraFont.load, "none.pgf", 0)
  fails("drawing.lua: it is text, not a", IntraFont.load, "drawing.lua", 0)
end)

test("IntraFont aligns, wraps, fades and scrolls", function()
  screen:clear(Color.new(60, 90, 120))
  for index, name in ipairs({ "ALIGN_LEFT", "ALIGN_CENTER", "ALIGN_RIGHT", "ALIGN_FULL" }) do
    font:setStyle(0.75, white, black, IntraFont[name])
    font:printColumn(({ 10, 175, 340, 360 })[index], 20, 100, "one two three four five six seven\neight")
  end
  for index, name in ipairs({ "SCROLL_LEFT", "SCROLL_SEESAW", "SCROLL_RIGHT", "SCROLL_THROUGH" }) do
    font:setStyle(1, white, black, IntraFont[name])
    local x = ({ 10, 175, 340, 360 })[index]
    for _ = 1, 80 do
      screen:fillRect(x - ({ 0, 50, 100, 0 })[index], 100, 100, 30, red)
      x = font:printColumn(x, 120, 100, "a text wider than its column")
    end
  end
  font:setStyle(2, Color.new(255, 255, 255, 100), Color.new(0, 0, 0, 0), IntraFont.WIDTH_FIX + 12)
  equal(font:print(10, 190, "faint"), 130)
  IntraFont.print(font, 10, 240, 1, 9, 0, "numbered colours")
  screen.flip()
  golden("intra-font", screen)
end)
