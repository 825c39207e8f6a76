-- Four 8x8 frames. Each is a flag on a pole, in its own colour.
local sheet = Image.createEmpty(32, 8)
for i = 0, 3 do
  sheet:fillRect(i * 8 + 1, 1, 1, 7, Color.new(255, 255, 255))
  sheet:fillRect(i * 8 + 2, 1, 2 + i, 3, Color.new(255 - i * 70, 90 + i * 50, i * 80))
end
sheet:save("sheet.png")

local function frame(i) return { frame = { x = i * 8, y = 0, w = 8, h = 8 }, duration = 100 } end
local function export(tags, frames)
  frames = frames or { frame(0), frame(1), frame(2), frame(3) }
  Json.save("a.json", { frames = frames, meta = { image = "C:\\art\\sheet.png", frameTags = tags } })
  return Sprite.load("a.json")
end

-- The sheet's frames that are shown at each tenth of a second.
local function played(sprite, steps)
  local shown = ""
  for _ = 1, steps do
    shown = shown .. select(2, sprite:region()) / 8
    for _ = 1, 6 do sprite:update(1 / 60) end
  end
  return shown
end

test("tags, directions and repeats", function()
  for _, case in ipairs({
    { "forward", nil, "12312312" }, { "reverse", nil, "32132132" }, { "pingpong", nil, "12321232" },
    { "pingpong_reverse", nil, "32123212" }, { "forward", "2", "12312333" }, { "pingpong", "1", "12333333" },
    { "pingpong", "2", "12321111" },
  }) do
    local sprite = export({ { name = "a", from = 1, to = 3, direction = case[1], ["repeat"] = case[2] } })
    equal(played(sprite, 8), case[3])
    equal(sprite:isPlaying(), case[2] == nil)
  end
  local hash = export(nil, { ["a 0.ase"] = frame(2), ["a 1.ase"] = frame(0) })
  equal({ hash:animations(), played(hash, 3) }, { { "default" }, "202" })
end)

test("playing and queries", function()
  local sprite = Sprite.new(sheet, 8, 8)
  sprite:addAnimation("wave", { 4, 2 }, { duration = 0.25 })
  equal({ sprite:animation(), sprite:frameCount(), sprite:previousAnimation() }, { "default", 4 })
  equal({ sprite:bounds() }, { 1, 1, 6, 7 })
  sprite:play("wave")
  sprite:update(0.3)
  sprite:play("wave")
  equal({ sprite:frame(), sprite:time(), sprite:length(), sprite:frameTimes() }, { 2, 0.3, 0.5, { 0.25, 0.25 } })
  equal({ sprite:previousAnimation(), sprite:size() }, { "default", 8, 8 })
  local twin = sprite:clone()
  sprite:pause()
  sprite:update(0.25)
  twin:update(0.25)
  equal({ sprite:frame(), sprite:isPlaying(), twin:frame() }, { 2, false, 1 })
  sprite:play()
  equal({ sprite:time(), sprite:isPlaying() }, { 0.3, true })
  sprite:seek(0)
  equal(sprite:frame(), 1)
  sprite:setFrame(2)
  equal(sprite:time(), 0.25)
  fails("no animation 'run': the sprite has default, wave", sprite.play, sprite, "run")
  fails("no frame 3", sprite.setFrame, sprite, 3)
  fails("no frame 5", sprite.addAnimation, sprite, "x", { 5 })
  fails("at least one frame", sprite.addAnimation, sprite, "x", {})
  fails("0 seconds or more", sprite.update, sprite, 0 / 0)
  fails("not inside the 32x8 image", Sprite.new, sheet, 8, 9)
  fails("size of at least 1", Sprite.new, sheet, 0, 8)
  equal(Sprite.new(sheet, 6, 6, { margin = 1, spacing = 2, duration = 1 }):length(), 4)
end)

test("the end callback runs once, and may play another animation", function()
  local sprite, calls = Sprite.new(sheet, 8, 8), 0
  sprite:addAnimation("hit", { 3, 4 }, { times = 1 })
  sprite:play("hit", function(ended)
    calls = calls + 1
    assert(ended == sprite)
    ended:play("default")
  end)
  equal({ played(sprite, 8), calls }, { "23012301", 1 })
  sprite:play("default", function() error("from the callback") end)
  fails("from the callback", sprite.update, sprite, 1e9)
end)

test("a BooBoo folder", function()
  System.createDirectory("hero")
  writeFile("hero/sprite.json", '\239\187\191[ stand,\r\n"walk on" ]\r\n')
  Json.save("hero/stand.json", { frames = { ["0"] = frame(3) }, meta = { image = "other.png" } })
  Image.createEmpty(1, 1):save("hero/other.png")
  writeFile("hero/walk on.csv", '"Delay","X","Y","W","H"\r\n"100","8","0","8","8"\r\n200,16,0,1,1\r\n')
  sheet:save("hero/stand.png")
  sheet:save("hero/walk on.png")
  local hero = Sprite.load("hero")
  equal({ hero:animations(), played(hero, 2) }, { { "stand", "walk on" }, "33" })
  hero:play("walk on")
  equal(played(hero, 4), "1221")
  for list, cause in pairs({
    ["[ stand\nstand ]"] = "line 2: comma", ["[stand,stand]"] = "line 1: 'stand' is listed twice",
    ["[]"] = "line 1: an animation's name", ["[stand"] = "line 1: comma", ["[fly]"] = "hero/fly.json: No such file",
  }) do
    writeFile("hero/sprite.json", list)
    fails("hero/sprite.json: " .. cause, Sprite.load, "hero")
  end
end)

test("a malformed export", function()
  fails("a.json: line 4: 8x8 pixels at 32, 0 are not inside", export, nil, { { frame = frame(4).frame } })
  fails('a.json: line 2: "frames" must list', export, nil, {})
  fails("the tag 'a' ends at frame 9, but the export has only 0 to 3", export, { { name = "a", from = 0, to = 9 } })
  fails('line 3: "x" is missing', export, nil, { { duration = 1 } })
end)

test("drawing", function()
  local picture = Image.createEmpty(200, 80)
  picture:clear(Color.new(30, 30, 50))
  local trimmed = { frame = { x = 9, y = 1, w = 4, h = 7 }, spriteSourceSize = { x = 1, y = 1 } }
  -- The lower row is trimmed, and must look like the upper one.
  for row, sprite in ipairs({ export(nil, { frame(1) }), export(nil, { trimmed }) }) do
    local y = row * 40 - 20
    sprite:draw(picture, 8, y)
    sprite:draw(picture, 50, y, 0, 4, nil, 4, 4)
    sprite:draw(picture, 90, y, 0, -4, 4, 4, 4)
    sprite:draw(picture, 130, y, math.pi / 2, 4, 4, 4, 4)
    sprite:draw(picture, 170, y, 0, 4, 4, 4, 4, Color.new(90, 160, 255, 160))
  end
  for y = 0, 39 do
    for x = 0, 199 do equal(picture:pixel(x, y + 40), picture:pixel(x, y)) end
  end
  golden("sprite-draw", picture)
end)

test("frames may be any rectangles, and their image may change", function()
  local new = Sprite.fromRectangles
  local sprite = new(sheet, { { 8, 0, 8, 8 }, { x = 16, y = 1, width = 12, height = 4, duration = 0.5 } })
  equal(sprite:frameTimes(), { 0.1, 0.5 })
  sprite:update(0.2)
  local twin, other, target = sprite:clone(), Image.createEmpty(32, 8), Image.createEmpty(12, 4)
  other:pixel(17, 2, Color.new(1, 2, 3))
  sprite:setImage(other)
  sprite:draw(target, 0, 0)
  equal({ target:pixel(1, 1), sprite:bounds() }, { Color.new(1, 2, 3), 1, 1, 1, 1 })
  equal({ select(2, sprite:region()) }, { 16, 1, 12, 4, 0, 0 })
  sprite:setImage(nil)
  equal({ sprite:bounds() }, { twin:bounds() })
  fails("not inside the 12x4 image", sprite.setImage, sprite, target)
  fails("frame 2: 8x8 pixels at 30, 0 are not inside", new, sheet, { { 0, 0, 8, 8 }, { 30, 0, 8, 8 } })
  fails("frame 1 needs x, y, width and height", new, sheet, { { x = 0, y = 0, w = 8, h = 8 } })
  fails("frames, not 0", new, sheet, {})
end)
