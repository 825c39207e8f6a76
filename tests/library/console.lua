local c = require "vblank.console"

test("camera, clip and pen steer drawing", function()
  c.init({ width = 16, height = 16 })
  c.camera(10, 10)
  c.clip(0, 0, 4, 4)
  c.color(9)
  c.rectfill(30, 30, 12, 12)
  c.camera()
  equal({ c.pget(1, 1), c.pget(2, 2), c.pget(3, 3), c.pget(4, 4), c.pget(-1, 0) }, { 0, 9, 9, 0, 0 })
end)

test("pal swaps while drawing, or only when shown", function()
  c.init({ width = 2, height = 1 })
  c.pal(8, 11)
  c.pset(0, 0, 8)
  c.pset(1, 0, 16 + 3)
  c.pal(3, 11, true)
  equal({ c.pget(0, 0), c.pget(1, 0) }, { 11, 3 })
  assert(c.image():pixel(0, 0) == c.image():pixel(1, 0))
  c.pal()
  assert(c.image():pixel(0, 0) ~= c.image():pixel(1, 0))
end)

test("angles are turns", function()
  near(c.sin(0.25), 1, 1e-9)
  near(c.cos(0.5), -1, 1e-9)
  near(c.angleDiff(0.9, 0.1), 0.2, 1e-9)
  equal({ c.atan2(0, -1), c.mid(1, 3, 2), c.dist(3, 4), c.sgn(0), c.round(1.5) }, { 0.75, 2, 5, 0, 2 })
end)

test("lists can be emptied in a loop, and cycles copied", function()
  local list = { 1, 2, 3 }
  for item in c.all(list) do c.del(list, item) end
  equal(list, {})
  list.self = list
  local copy = c.copy(list, true)
  assert(copy ~= list and copy.self == copy)
end)

test("names are installed only on request", function()
  local names = {}
  c.install(names)
  assert(names.cls == c.cls and not names.update and not rawget(_G, "cls"))
  c.update(0.25)
  equal({ names.t(), names.dt(), names.btn("A"), names.btnv("cur_lb") }, { 0.25, 0.25, false, 0 })
end)

test("a sheet gives numbered glyphs", function()
  local sheet = Image.createEmpty(4, 2)
  sheet:pixel(2, 0, Color.new(255, 255, 255))
  sheet:pixel(3, 0, Color.new(128, 128, 128))
  c.init()
  c.defineGlyphs(sheet, 2)
  c.glyph(1, 1, 1, nil, nil, 0, 8, 12)
  equal({ c.pget(0, 0), c.pget(1, 0), c.pget(0, 1) }, { 8, 12, 0 })
end)

local function row(y, count)
  local colors = {}
  for x = 0, count - 1 do colors[x + 1] = c.pget(x, y) end
  return colors
end

test("sprites and the map follow the camera, flips, swaps and flags", function()
  c.init({ width = 6, height = 2 })
  fails("there are no sprites", c.spr, 0, 0, 0)
  for x, color in ipairs({ 3, 3, 8, 0, 9, 10 }) do c.rectfill(x - 1, 0, x - 1, 1, color) end
  c.defineSprites(c.image():convert("8888"), 2)
  c.cls(1)
  c.spr(1, 0, 0)
  c.spr(1, 2, 0, 2, 1, true)
  equal(row(0, 6), { 8, 1, 10, 9, 1, 8 })
  c.pal(8, 12)
  c.palt(0, false)
  c.sspr(2, 0, 2, 1, 0, 0, 6, 1)
  equal(row(0, 6), { 12, 12, 12, 0, 0, 0 })
  c.pal()
  c.defineMap { { 0, 0 }, { 2, 2, 0, 1 } }
  c.fset(1, 2, true)
  for layer, wanted in pairs({ [0] = { 10, 9, 10, 1, 1, 8 }, [4] = { 1, 1, 1, 1, 1, 8 } }) do
    c.cls(1)
    c.camera(1, 2)
    c.map(0, 0, 0, 0, nil, nil, layer)
    c.camera()
    equal(row(1, 6), wanted)
  end
  equal({ c.mget(3.5, 1), c.mget(-1, 9), c.fget(1), c.fget(1, 2), c.fget(2, 2) }, { 1, 0, 4, true, false })

  local sheet = Image.createEmpty(2, 2)
  sheet:pixel(0, 0, Color.new(0, 0, 0))
  c.defineSprites(sheet, 2)
  c.cls(1)
  c.spr(0, 0, 0)
  equal(row(0, 2), { 0, 1 })
end)

test("sounds play on channels, buttons have numbers, and install leaves a game's own map", function()
  c.defineSfx(0, "A c1")
  local first, free, second = c.sfx(0, 1), c.sfx(0), c.sfx(0, 1)
  equal({ first:playing(), free:playing(), second:playing() }, { false, true, true })
  c.sfx(-1)
  c.music(0)
  equal({ free:playing(), second:playing(), Music.playing() }, { false, false, true })
  c.music(-1)
  equal({ c.btn(0), c.btnp(5, 1), Music.playing() }, { false, false, false })
  local names = { map = "mine" }
  c.install(names)
  equal({ names.map, names.spr }, { "mine", c.spr })
  fails("no sound 7", c.sfx, 7)
  fails("the numbers are 0 to 5", c.btn, 6)
end)

test("mistakes are named", function()
  fails("no glyph ghost", c.glyph, "ghost", 0, 0)
  fails("row 2", c.defineGlyph, "bad", "## #x")
  fails("is a number", c.cls, "red")
end)

test("everything draws", function()
  local target = Image.createEmpty(260, 150)
  c.init({ width = 128, height = 72 })
  c.cls(1)
  for color = 0, 15 do c.rectfill(color * 8, 0, color * 8 + 7, 5, color) end
  for radius = 0, 5 do
    c.circ(4 + radius * 13, 15, radius, 7)
    c.circfill(4 + radius * 13, 28, radius, 10)
  end
  c.rect(80, 10, 94, 32, 11)
  c.trifill(100, 32, 110, 10, 124, 26, 8)
  c.tri(100, 32, 110, 10, 124, 26, 7)
  c.defineGlyph("arrow", "..#.. .###. ##### .+++. .+++.")
  c.glyph("arrow", 10, 46, 10, 10, 0.25, 12, 7)
  c.outlinedGlyph("arrow", 30, 46, 15, 15, 0, 9, 4, 7)
  c.pprint("Pattern", 50, 40)
  c.print("Plain", 128 - c.textWidth("Plain"), 60, 14)
  c.draw(target)
  golden("library-console", target)
end)
