-- What the editors write beyond the plainest map or sheet. The picture is a red tile and then a blue one.
local RED, BLUE, NONE = Color.new(255, 0, 0), Color.new(0, 0, 255), Color.new(0, 0, 0, 0)
local sheet = Image.createEmpty(8, 4)
sheet:fillRect(0, 0, 4, 4, RED)
sheet:fillRect(4, 0, 4, 4, BLUE)
sheet:save("sheet.png")
sheet:save("fixtures/sheet.png")

local function tmx(attributes, tileset, inTileset, layers)
  writeFile("a.tmx", ([[<map %s><tileset firstgid="1" tilewidth="4" tileheight="4" %s><image source="sheet.png"/>%s
    </tileset>%s</map>]]):format(attributes, tileset or "", inTileset or "", layers or ""))
  return Tilemap.load("a.tmx", { drawObjects = true })
end
local function csv(cells, attributes)
  return ('<layer %s><data encoding="csv">%s</data></layer>'):format(attributes or "", cells)
end
local function drawn(thing)
  local picture = Image.createEmpty(64, 64)
  thing:draw(picture, 0, 0)
  return picture
end
local SQUARES = 'orientation="orthogonal" width="2" height="1" tilewidth="4" tileheight="4"'

test("staggered and hexagonal cells: their pixels, their tiles and the paths between them", function()
  for kind = 0, 7 do
    local isHexagonal, alongX, even = kind >= 4, kind % 4 >= 2, kind % 2 == 1
    local map = tmx(('orientation="%s" staggeraxis="%s" staggerindex="%s" hexsidelength="4" width="5" height="5" '
      .. 'tilewidth="8" tileheight="8"'):format(isHexagonal and "hexagonal" or "staggered", alongX and "x" or "y",
      even and "even" or "odd"), nil, nil, csv(("1,"):rep(25)))
    local long, short, first = 44, isHexagonal and 32 or 24, even and 8 or 4
    equal({ map:pixelSize() }, alongX and { short, long } or { long, short })
    equal({ map:cellCenter(0, 0) }, alongX and { 4, first } or { first, 4 })
    local picture, neighbours = drawn(map), 0
    local middleX, middleY = map:cellCenter(2, 2)
    for at = 0, 24 do
      local column, row = at % 5, math.floor(at / 5)
      local x, y = map:cellCenter(column, row)
      equal({ { map:cellAt(x + 1.9, y - 1.9) }, picture:pixel(x - 4, y + 3) }, { { column, row }, RED })
      local distance = math.sqrt((x - middleX) ^ 2 + (y - middleY) ^ 2)
      local touches = distance > 0 and distance < (isHexagonal and 9 or 7)
      neighbours = neighbours + (touches and 1 or 0)
      equal(#map:findPath(2, 2, column, row) == 2, touches)
      equal(#map:findPath(2, 2, column, row, { diagonal = true }) == 2, distance > 0 and distance < 9)
    end
    equal(neighbours, isHexagonal and 6 or 4)
  end
end)

test("an oblique map", function()
  local map = tmx('orientation="oblique" skewx="-2" width="2" height="2" tilewidth="4" tileheight="4"', nil, nil,
    csv("1,0,0,2"))
  equal({ { map:pixelSize() }, { map:cellCenter(1, 1) }, { map:cellAt(7, 6) } }, { { 12, 8 }, { 7, 6 }, { 1, 1 } })
  equal({ drawn(map):pixel(2, 0), drawn(map):pixel(4, 4) }, { RED, BLUE })
end)

test("a tileset's alignment, render size and true count, and a layer's blend mode", function()
  local map = tmx(SQUARES, 'objectalignment="topleft" tilecount="1" columns="2"', nil,
    csv("0,2") .. '<objectgroup><object gid="1" x="8" y="8" width="8" height="2"/></objectgroup>')
  local object, picture = map:objects()[1], drawn(map)
  equal({ object.x, object.y, picture:pixel(15, 9), picture:pixel(15, 10), picture:pixel(4, 0) },
    { 8, 10, RED, NONE, BLUE })
  equal(drawn(Tilemap.load("a.tmx")):pixel(15, 9), NONE)
  local wide = 'orientation="orthogonal" width="1" height="1" tilewidth="16" tileheight="8"'
  equal(drawn(tmx(wide, 'tilerendersize="grid"', nil, csv("1"))):pixel(15, 0), RED)
  picture = drawn(tmx(wide, 'tilerendersize="grid" fillmode="preserve-aspect-fit"', nil, csv("1")))
  equal({ picture:pixel(3, 0), picture:pixel(4, 0) }, { NONE, RED })
  equal(drawn(tmx(SQUARES, nil, nil, csv("1,1") .. csv("2,2", 'mode="add"'))):pixel(0, 0), Color.new(255, 0, 255))
end)

test("collision shapes follow their tile's flips, and its object", function()
  local map = tmx(SQUARES, nil, [[<tile id="0"><objectgroup><object x="0" y="0" width="3" height="1"/>
    <object x="0" y="4"><polygon points="0,0 4,0 4,-4"/></object></objectgroup></tile>]],
    csv("2147483649,536870913")
    .. '<objectgroup><object gid="1" x="10" y="10" width="8" height="8" rotation="90"/></objectgroup>')
  local function box(shape) return { shape.x, shape.y, shape.width, shape.height, math.abs(shape.angle) } end
  equal({ box(map:shapesAt(0, 0)[1]), box(map:shapesAt(1, 0, 1)[1]) }, { { 1, 0, 3, 1, 0 }, { 4, 0, 1, 3, 0 } })
  equal(map:shapesAt(0, 0)[2].points, { { x = 4, y = 4 }, { x = 0, y = 4 }, { x = 0, y = 0 } })
  equal({ box(map:objects()[1].shapes[1]), map:shapesAt(9, 9) }, { { 16, 10, 2, 6, 0 }, {} })
end)

test("Tiled's Lua export is read, and never run", function()
  writeFile("map.lua", [==[-- A note
    return { orientation = "orthogonal", width = 2, height = 1, tilewidth = 4, tileheight = 4;
      backgroundcolor = { 1, 2, 3 },
      properties = { ["a b"] = "\"\195\169\n", door = { id = 7 }, long = [[x]], less = -0x10 },
      tilesets = { { firstgid = 1, image = 'sheet.png', tilewidth = 4, tileheight = 4, tiles = {} } },
      layers = { { type = "tilelayer", encoding = "lua", data = { 1, 2, } }, --[[ and ]]
        { type = "objectgroup", objects = {
        { shape = "ellipse", properties = {} }, { shape = "text", text = "Hi", pixelsize = 9 } } } } }]==])
  local map = Tilemap.load("map.lua")
  equal(map:properties(), { ["a b"] = '"é\n', door = 7, long = "x", less = -16 })
  equal({ map:getTile(1, 1, 0), map:background(), map:objects()[1].shape }, { 2, Color.new(1, 2, 3), "ellipse" })
  equal({ map:objects()[2].text, map:objects()[2].style.size }, { "Hi", 9 })
  for text, cause in pairs({
    ["return {\nwidth = os.exit() }"] = "line 2: a value expected", ["return { 1 + 1 }"] = "line 1: a comma",
    ["return " .. ("{"):rep(9999)] = "line 1: nested more than 200", ['return { "a'] = "line 1: unfinished string",
  }) do
    writeFile("map.lua", text)
    fails("map.lua: " .. cause, Tilemap.load, "map.lua")
  end
end)

test("LDtk: layers of two grids, stacked tiles, IntGrid values and entities", function()
  local map = Tilemap.load("fixtures/world.ldtk", { drawObjects = true })
  local picture, door = drawn(map), map:objects({ iid = "d1" })[1]
  equal({ { map:size() }, map:properties(), map:layer("Grass").tileWidth }, { { 2, 1 }, { dark = true }, 4 })
  equal({ picture:pixel(1, 0), picture:pixel(5, 0), picture:pixel(6, 0) }, { RED, BLUE, Color.new(0, 255, 0) })
  equal({ picture:pixel(14, 7), picture:pixel(15, 7), picture:pixel(4, 6) }, { Color.new(255, 127, 127), NONE, RED })
  equal({ map:getTile("Grass", 0, 0), map:tile(2).properties }, { 2, { Ice = true, data = "cold" } })
  equal({ door.class, door.x, door.y, door.pivotX, door.tags, door.properties },
    { "Door", 4, 6, 2, { "exit" }, { keys = { 1, 2 } } })
  equal({ map:isSolid(0, 0), map:isSolid(1, 0), map:getValue("Ground", 1, 0) }, { true, false, 2, "water" })
  map:setTile("Grass", 0, 0, 1)
  equal(drawn(map):pixel(3, 0), RED)
  local wet = Tilemap.load("fixtures/world.ldtk", { solid = { "water" } })
  equal({ wet:isSolid(0, 0), wet:isSolid(1, 0) }, { false, true })
  fails("names 'lava'", Tilemap.load, "fixtures/world.ldtk", { solid = { "lava" } })
  fails("no IntGrid layer", map.getValue, map, "Grass", 0, 0)
end)

test("LDtk: choosing a level, which may have a file of its own", function()
  System.createDirectory("fixtures/world")
  Json.save("fixtures/world/Second.ldtkl",
    { identifier = "Second", iid = "b2", pxWid = 8, pxHei = 8, layerInstances = {} })
  for _, level in ipairs({ "Second", "b2", 2 }) do
    local levels, current = Tilemap.load("fixtures/world.ldtk", { level = level }):levels()
    equal({ current, levels[2].name, levels[2].x }, { 2, "Second", 15 })
  end
  equal(select(2, Tilemap.load("fixtures/world/Second.ldtkl"):levels()), 2)
  fails("no level 'Third': the project has First, Second", Tilemap.load, "fixtures/world.ldtk", { level = "Third" })
end)

local function export(names, meta)
  local frames = {}
  for at, name in ipairs(names) do
    frames[at] = ('"%s": {"frame": {"x": %d, "y": 0, "w": 1, "h": 1}, "duration": 100}'):format(name, at)
  end
  meta.image = "sheet.png"
  writeFile("a.json", ('{"frames": {%s}, "meta": %s}'):format(table.concat(frames, ","), Json.encode(meta)))
  return Sprite.load("a.json")
end

test("Aseprite's export: repeated names, frames left out, and slices", function()
  equal(export({ "a", "a", "a" }, {}):frameCount(), 3)
  local tags = { { name = "idle", from = 0, to = 2 }, { name = "jump", from = 3, to = 4 } }
  equal(export({ "a 0.ase", "a 2.ase", "a 3.ase", "a 4.ase", "a 5.ase" }, { frameTags = tags }):frameCount(), 2)
  equal(export({ "a 1.ase", "a 2.ase", "a 3.ase", "a 4.ase", "a 5.ase" }, { frameTags = tags }):frameCount(), 3)
  equal(export({ "a 3.ase", "a 4.ase" }, { frameTags = tags }):animations(), { "jump" })
  equal(export({ "a #jump 0.ase", "a #jump 1.ase", "a #idle 0.ase" }, { frameTags = tags }):frameCount(), 1)
  local key = { frame = 1, bounds = { x = 1, y = 2, w = 3, h = 4 }, pivot = { x = 1, y = 0 } }
  local sprite = export({ "a", "b" }, { slices = { { name = "hit", keys = { key } } } })
  equal({ sprite:slices(), sprite:slice("hit") }, { { "hit" } })
  sprite:setFrame(2)
  equal(sprite:slice("hit"), { x = 1, y = 2, width = 3, height = 4, pivotX = 1, pivotY = 0 })
  fails("no slice 'foot': the sprite has hit", sprite.slice, sprite, "foot")
end)

test("TexturePacker's rotated and trimmed frames, in JSON and XML", function()
  local frame = { filename = "walk_1.png", rotated = true, frame = { x = 0, y = 0, w = 4, h = 8 },
    spriteSourceSize = { x = 1, y = 2 }, sourceSize = { w = 6, h = 10 }, pivot = { x = 0.5, y = 1 } }
  Json.save("a.json", { textures = { { image = "sheet.png", frames = { frame } } } })
  writeFile("a.xml", [[<TextureAtlas imagePath="sheet.png"><SubTexture name="walk0001" x="0" y="0" width="8" height="4"
    rotated="true" frameX="-1" frameY="-2" frameWidth="6" frameHeight="10"/></TextureAtlas>]])
  for _, sprite in ipairs({ Sprite.load("a.json"), Sprite.load("a.xml") }) do
    equal({ sprite:animations(), sprite:size() }, { { "default", "walk" }, 6, 10 })
    equal({ drawn(sprite):pixel(1, 2), drawn(sprite):pixel(4, 9), drawn(sprite):pixel(0, 2) }, { BLUE, RED, NONE })
  end
  equal({ Sprite.load("a.json"):pivot() }, { 3, 10 })
end)

test("a file of another kind is named for what it is", function()
  for _, load in ipairs({ Tilemap.load, Sprite.load, Model.load, Json.load, Engine.mount }) do
    fails("it is a PNG image, not", load, "sheet.png")
  end
  fails("Sprite.new", Sprite.load, "sheet.png")
end)
