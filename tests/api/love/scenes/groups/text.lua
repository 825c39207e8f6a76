local g = love.graphics
local pictures = require("pictures")

local PROSE = "AVAST, ye  lubbers! Tårta för två.\nA verylongwordwithoutanyspace ends it. "
local COLORED = { "white ", { 1, 0.4, 0.4 }, "red and more ", { 0.4, 1, 0.4, 0.5 }, "faint green" }

---Three letters between columns of yellow.
local function imageFont(letters)
  return g.newImageFont(pictures.data(22, 9, function(x, y)
    if x % 7 == 0 then return 1, 1, 0, 1 end
    return x / 22, 1, y / 9, (x + y) % 4 == 0 and 0 or 1
  end), letters, 2)
end

local BMFONT = [[
info face="Tiles" size=12 unicode=1
common lineHeight=14 base=11 scaleW=16 scaleH=16 pages=1
page id=0 file="tiles.png"
char id=65 x=0 y=0 width=8 height=10 xoffset=1 yoffset=2 xadvance=10 page=0
char id=66 x=8 y=4 width=7 height=12 xoffset=0 yoffset=0 xadvance=9 page=0
char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=0 xadvance=5 page=0
kerning first=65 second=66 amount=-3
]]

return function(scene)
  scene("default-font", function()
    g.print("Score: 1234567890", 4, 2)
    g.print("The quick brown fox jumps\nover the lazy dog.\tWAVE To", 4, 18)
    g.setNewFont(20)
    g.print("Press Enter, Player!", 2, 56)
    g.printf("GAME OVER", g.newFont(28), 0, 88, 192, "center")
  end)

  scene("print", function()
    g.setFont(g.newFont("font.ttf", 13))
    g.print("Whole pixels", 4, 2)
    g.print("Between them", 94.5, 2.25)
    g.print(COLORED, 4, 20)
    g.setColor(0.6, 0.8, 1, 0.9)
    g.print("Turned\nand sheared", 14, 40, 0.2, 1.5, 1.2, 0, 0, -0.3)
    g.getFont():setFilter("nearest")
    g.print(42, love.math.newTransform(140, 44, 0, 3))
    for index, hinting in ipairs { "light", "mono", "none" } do
      g.print("Hints", g.newFont("font.ttf", 14, hinting), index * 42 - 38, 108)
    end
  end)

  scene("half-pixel-text", function()
    for row, font in ipairs { g.newFont("font.ttf", 12), imageFont("ab ") } do
      font:setFilter("nearest")
      g.print("ab ba", font, 4.5, row * 60 - 56)
      g.print("ab ba", font, 64, row * 60 - 55.5)
      g.print("ab ba", font, 4.5, row * 60 - 40.5, 0, 3)
    end
  end)

  scene("printf", function()
    g.setFont(g.newFont("font.ttf", 9))
    g.getFont():setLineHeight(0.95)
    pictures.grid(2, 2, { "left", "center", "right", "justify" }, function(align, index)
      g.printf(index == 2 and COLORED or PROSE, 2, 2, 90, align)
    end)
  end)

  scene("bitmap-fonts", function()
    local font = imageFont("ab ")
    font:setFallbacks(imageFont("xyz"))
    g.print("ab xyz?a\tb\nba", font, 4, 4)
    g.printf("abab ba xy zab", font, 4, 30, 40, "right", 0, 2)
    local bmfont = g.newFont(love.filesystem.newFileData(BMFONT, "tiles.fnt"), pictures.tilesData())
    g.print("AB BA?\nAAB", bmfont, 100, 10)
    g.print("BAB", bmfont, 100, 60, 0.1, 2.5)
  end)

  scene("text-objects", function()
    local text = g.newText(g.newFont("font.ttf", 10), "First")
    text:add(COLORED, 0, 14)
    text:addf(PROSE, 110, "center", 8, 28, 0.1)
    g.draw(text, 4, 2)
    text:setf("Set anew", 60, "right")
    text:setFont(g.newFont("font.ttf", 18))
    g.setColor(1, 1, 0.3)
    g.draw(text, 124, 70)
  end)
end
