-- Four 16x16 tiles: two floors, a letter F that shows every flip, and a diamond.
local sheet = Image.createEmpty(32, 32)
sheet:fillRect(0, 0, 16, 16, Color.new(50, 70, 110))
sheet:fillRect(16, 0, 16, 16, Color.new(70, 130, 90))
for _, bar in ipairs({ { 3, 18, 3, 12 }, { 3, 18, 10, 3 }, { 3, 23, 7, 2 } }) do
  sheet:fillRect(bar[1], bar[2], bar[3], bar[4], Color.new(255, 220, 120))
end
for y = 0, 3 do
  sheet:fillRect(23 - y * 2, 24 + y, 2 + y * 4, 1, Color.new(230, 120, 120))
  sheet:fillRect(23 - y * 2, 31 - y, 2 + y * 4, 1, Color.new(160, 70, 90))
end
sheet:save("tiles0.png")

local function tiled(fields)
  local map = {
    orientation = "orthogonal", width = 2, height = 2, tilewidth = 16, tileheight = 16,
    tilesets = { { firstgid = 1, image = "tiles0.png", tilewidth = 16, tileheight = 16 } },
  }
  for key, value in pairs(fields) do map[key] = value end
  Json.save("a.tmj", map)
  return Tilemap.load("a.tmj")
end
local function tiles(data, fields)
  fields = fields or {}
  fields.type, fields.data = "tilelayer", data
  return fields
end
local function drawn(map, width, height, ...)
  local picture = Image.createEmpty(width, height)
  picture:clear(Color.new(20, 20, 28))
  map:draw(picture, ...)
  return picture
end

test("cells, layers and sizes", function()
  local map = Tilemap.new(3, 2, sheet, 16, 8, 2)
  equal({ { map:size() }, { map:tileSize() }, { map:pixelSize() } }, { { 3, 2 }, { 16, 8 }, { 48, 16 } })
  equal({ map:orientation(), map:layerCount(), map:tilesets()[1].count, map:background() }, { "orthogonal", 2, 8 })
  equal({ { map:cellAt(-1, 8) }, { map:cellCenter(2, 1) } }, { { -1, 1 }, { 40, 12 } })
  map:setTile(2, 1, 1, 5, true, false, true)
  equal({ map:getTile(2, 1, 1), map:getTile(2, 3, 0), map:getFlips(2, 1, 1) }, { 5, 0, true, false, true })
  map:moveLayer("2", 1)
  equal({ map:findTiles(5), map:findTiles(5, 2), map:layer("2").number }, { { { x = 1, y = 1, layer = 1 } }, {}, 1 })
  fails("no tile 9", map.setTile, map, 1, 0, 0, 9)
  fails("outside the 3x2 map", map.setTile, map, 1, 3, 0, 1)
  fails("no layer 'sky'", map.getTile, map, "sky", 0, 0)
  fails("invalid size", Tilemap.new, 1e5, 1e5, sheet, 16, 16)
  fails("1 to 1024 layers", Tilemap.new, 1, 1, sheet, 16, 16, 1 / 0)
end)

test("solids", function()
  local solid = { name = "solid", type = "bool", value = true }
  local map = tiled({ layers = { tiles({ 1, 0, 0, 0 }, { properties = { solid } }) } })
  equal({ map:isSolid(0, 0), map:isSolid(1, 0), map:isSolid(-0.5, 1), map:isSolid(2, 0) }, { true, false, true, true })
  map:setTile(1, 1, 0, 1)
  map:setSolid(0, 0, false)
  equal({ map:isSolid(0, 0), map:isSolid(1, 0) }, { false, true })
  map:setSolid(0, 0, nil)
  equal(map:isSolid(0, 0), true)
end)

test("paths are as short as a flood finds", function()
  for seed = 1, 20 do
    math.randomseed(seed)
    local map, steps, queue = Tilemap.new(12, 12, sheet, 16, 16), { [0] = 1 }, { 0 }
    for _ = 1, 40 do map:setSolid(math.random(0, 11), math.random(0, 11), true) end
    for _, at in ipairs(queue) do
      for _, step in ipairs({ { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } }) do
        local x, y = at % 12 + step[1], math.floor(at / 12) + step[2]
        if not map:isSolid(x, y) and not steps[y * 12 + x] then
          steps[y * 12 + x], queue[#queue + 1] = steps[at] + 1, y * 12 + x
        end
      end
    end
    local path = map:findPath(0, 0, 11, 11)
    equal(path and #path, steps[143])
  end
  local open = Tilemap.new(3, 3, sheet, 16, 16)
  equal(open:findPath(0, 0, 2, 2, { diagonal = true }), { { x = 0, y = 0 }, { x = 1, y = 1 }, { x = 2, y = 2 } })
  equal(#open:findPath(0, 0, 2, 2, { diagonal = true, obstacles = { { x = 1, y = 1 }, { x = 0, y = 0 } } }), 5)
  equal({ #open:findPath(1, 1, 1, 1), open:findPath(0, 0, 9, 9) }, { 1 })
end)

test("XML with an external tileset, a template, groups and properties", function()
  System.createDirectory("sets")
  writeFile("sets/t.tsx", [[<tileset name="t" tilewidth="16" tileheight="16"><image source="../tiles0.png"/>
    <tile id="1" type="wall"><properties><property name="solid" type="bool" value="true"/></properties>
    <objectgroup><object id="1" x="2" y="3" width="4" height="5"><ellipse/></object></objectgroup></tile></tileset>]])
  writeFile("sets/o.tx",
    '<template><tileset firstgid="1" source="t.tsx"/><object name="box" gid="2" width="9"/></template>')
  writeFile("a.tmx", [[<?xml version="1.0"?>
    <map orientation="orthogonal" width="2" height="1" tilewidth="16" tileheight="16" backgroundcolor="#102030">
    <properties><property name="note">a &amp; é</property><property name="door" type="class">
    <properties><property name="keys" type="int" value="2"/></properties></property></properties>
    <tileset firstgid="11" source="sets/t.tsx"/>
    <group offsetx="5" opacity="0.5"><layer name="a" opacity="0.5"><data><tile/><tile gid="12"/></data></layer>
    <objectgroup name="b"><object id="7" template="sets/o.tx" x="1" y="2"/>
    <object class="road" x="10" y="0"><polyline points="0,0 3,4"/></object></objectgroup></group></map>]])
  local map = Tilemap.load("a.tmx")
  equal({ map:properties(), map:background() }, { { note = "a & é", door = { keys = 2 } }, Color.new(16, 32, 48) })
  equal({ map:isSolid(0, 0), map:isSolid(1, 0), map:layer("a").opacity, map:layer(2).kind },
    { false, true, 0.25, "objects" })
  local box, shape = map:objects({ id = 7 })[1], map:tile(12).shapes[1]
  equal({ box.name, box.class, box.tile, box.x, box.width, box.properties },
    { "box", "wall", 12, 6, 9, { solid = true } })
  equal({ shape.shape, shape.height, #map:objects() }, { "ellipse", 5, 2 })
  equal(map:objects({ class = "road", layer = "b" })[1].points, { { x = 15, y = 0 }, { x = 18, y = 4 } })
end)

test("every encoding of a layer", function()
  for compression, data in pairs({
    [""] = "AQAAAAIAAIAAAAAABAAAAA==",
    zlib = "eJxjZGBgYGJgaABSDCxADAAEyACI",
    gzip = "H4sIAAAAAAACA2NkYGBgYmBoAFIMLEAMAEPT30cQAAAA",
    zstd = "KLUv/SAQgQAAAQAAAAIAAIAAAAAABAAAAA==",
  }) do
    local map = tiled({ layers = { tiles(data, { encoding = "base64", compression = compression }) } })
    equal({ map:getTile(1, 1, 0), map:getTile(1, 1, 1), (map:getFlips(1, 1, 0)) }, { 2, 4, true })
    for _, wrong in ipairs({ { 1, data }, { 2, data:sub(1, 12) } }) do
      fails("a.tmj: line", tiled, { width = wrong[1],
        layers = { tiles(wrong[2], { encoding = "base64", compression = compression }) } })
    end
  end
end)

test("an infinite map", function()
  local map = tiled({ infinite = true, layers = {
    tiles(nil, { chunks = {
      { x = -2, y = 0, width = 2, height = 1, data = { 1, 2 } }, { x = 2, y = 1, width = 1, height = 1, data = { 3 } },
    } }),
    { type = "objectgroup", objects = { { x = 0, y = 0 } } },
  } })
  equal({ map:getTile(1, 1, 0), map:getTile(1, 4, 1), map:objects()[1].x, map:size() }, { 2, 3, 32, 5, 2 })
end)

test("a WM3 map", function()
  local content = "WM3!\2\0\1\0\1" .. "\0\1" .. "\0\1\1\1\0" .. "\1\0" .. "\5\0\0\128\1\0\0\0\2\0\3\0"
  writeFile("a.wm3", content)
  local map = Tilemap.load("a.wm3")
  equal({ map:getTile(1, 0, 0), map:getTile(1, 1, 0), map:isSolid(0, 0), map:isSolid(1, 0) }, { 0, 4, false, true })
  equal(map:groups(), { { type = 2 ^ 31 + 5, x = 1, y = 0, width = 2, height = 3 } })
  equal(Tilemap.load("a.wm3", { tileSize = 8, image = sheet }):getTile(1, 1, 0), 6)
  fails("outside a sheet of 32-pixel tiles", Tilemap.load, "a.wm3", { tileSize = 32 })
  for length = 4, #content - 1 do
    writeFile("a.wm3", content:sub(1, length))
    fails("a.wm3: the file is cut short", Tilemap.load, "a.wm3")
  end
end)

test("malformed maps", function()
  fails("a.tmj: line 5: the layer has 3 cells", tiled, { layers = { tiles({ 1, 1, 1 }) } })
  fails("tile 9 at 1, 1, but no tileset", tiled, { layers = { tiles({ 1, 1, 1, 9 }) } })
  fails("not a tile's number", tiled, { layers = { tiles({ 1, 1, 1, -1 }) } })
  fails('or oblique, not "round"', tiled, { orientation = "round" })
  fails("invalid size 60000x60000", tiled, { width = 60000, height = 60000 })
  fails("gone.tsj: No such file", tiled, { tilesets = { { firstgid = 1, source = "gone.tsj" } } })
  for text, cause in pairs({
    ["<map>\r\n<layer>\r\n</map>"] = "line 3: Missing end tag",
    ['\n<map orientation="isometric"\ntilewidth="wide"/>'] = 'line 2: "tilewidth" must be a number',
    [("<group>"):rep(50000) .. ("</group>"):rep(50000)] = "nested more than 200 deep",
    ["<tileset/>"] = 'line 1: "type" must be map',
  }) do
    writeFile("bad.tmx", text)
    fails("bad.tmx: " .. cause, Tilemap.load, "bad.tmx")
  end
end)

test("animation, ranges and hidden layers", function()
  local map = tiled({
    layers = { tiles({ 1, 1, 1, 1 }), tiles({ 0, 2, 0, 0 }) },
    tilesets = { { firstgid = 1, image = "tiles0.png", tilewidth = 16, tileheight = 16,
      tiles = { { id = 0, animation = { { tileid = 0, duration = 100 }, { tileid = 1, duration = 100 } } } } } },
  })
  local blue, green = sheet:pixel(0, 0), sheet:pixel(16, 0)
  local function corner(...) return drawn(map, 1, 1, -16, 0, ...):pixel(0, 0) end
  equal({ corner(), corner(1), corner(1, 2) }, { green, blue, green })
  map:setLayerVisible(2, false)
  equal(corner(), blue)
  map:update(0.1)
  equal(corner(), green)
  map:animateTile(1, { 2, 1 }, 0.1)
  equal(corner(), blue)
  for _, far in ipairs({ 0 / 0, 1 / 0, -1e300 }) do
    equal(drawn(map, 1, 1, far, far):pixel(0, 0), Color.new(20, 20, 28))
  end
end)

test("a small view shows what a whole picture does, also with tiles larger than their cells", function()
  for _, orientation in ipairs({ "orthogonal", "isometric" }) do
    local data = {}
    for i = 1, 64 do data[i] = i % 3 == 0 and 3 + i % 8 * 2 ^ 29 or 4 end
    local map = tiled({ orientation = orientation, width = 8, height = 8, tilewidth = 12, tileheight = 6,
      layers = { tiles(data) } })
    local whole = drawn(map, 110, 70, 0, 10)
    for x = 0, 105, 7 do
      for y = 0, 65, 5 do
        local part = drawn(map, 2, 2, -x, 10 - y)
        equal({ part:pixel(0, 0), part:pixel(1, 1) }, { whole:pixel(x, y), whole:pixel(x + 1, y + 1) })
      end
    end
  end
end)

test("drawing: all eight flips, opacity, a repeated picture with parallax, a camera and single tiles", function()
  local flips = {}
  for i = 0, 7 do flips[i + 1] = 3 + i * 2 ^ 29 end
  local map = tiled({ width = 8, height = 1, layers = {
    { type = "imagelayer", image = "tiles0.png", repeatx = true, offsety = 20, parallaxx = 0.5, tintcolor = "#8080ff" },
    tiles({ 1, 2, 1, 2, 1, 2, 1, 2 }), tiles(flips),
  } })
  map:setLayerOpacity(2, 0.5)
  local picture = drawn(map, 272, 128, 8, 4)
  map:drawTile(picture, 3, 200, 12, math.pi / 4, 1, 1, 8, 8)
  picture:translate(8, 80)
  picture:scale(2)
  map:draw(picture, 0, 0, 2, 3)
  golden("tilemap-orthogonal", picture)
end)

test("an isometric map", function()
  local map = tiled({ orientation = "isometric", width = 4, height = 3, tileheight = 8, layers = {
    tiles({ 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4 }), tiles({ 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3 }),
    { type = "objectgroup", objects = { { x = 28, y = 4, point = true } } },
  } })
  local point = map:objects({ shape = "point" })[1]
  equal({ { map:pixelSize() }, { map:cellCenter(3, 0) }, { map:cellAt(48, 16) } }, { { 56, 28 }, { 48, 16 }, { 3, 0 } })
  equal({ point.x, point.y }, { 48, 16 })
  local picture = Image.createEmpty(256, 160)
  picture:clear(Color.new(20, 20, 28))
  picture:scale(4)
  map:draw(picture, 4, 10)
  golden("tilemap-isometric", picture)
end)
