local function level()
  local map, world = Tilemap.load("fixtures/level.tmx"), Physics2D.new()
  return world, map, world:addMap(map)
end

local function run(world, steps)
  for _ = 1, steps do world:update(1 / 60) end
end

local function groundAt(world, x)
  local _, _, y, normalX = world:castRay(x, 40, 0, 1, 200)
  return y and { math.floor(y + 0.5), math.floor(normalX * 10 + 0.5) }
end

test("a map's solids are its cells, its tiles' shapes and its marked objects", function()
  local map = Tilemap.load("fixtures/level.tmx")
  local function at(x, y) return map:solidsIn(x, y, 0, 0) end
  local slope, spikes, shelf = at(250, 100)[1], at(120, 110)[1], at(270, 33)[1]
  equal({ slope.kind, slope.column, slope.row, slope.tile, slope.layer }, { "solid", 15, 6, 2, "ground" })
  equal(slope.points, { 240, 112, 240, 96, 256, 112 })
  equal({ spikes.kind, spikes.class, spikes.properties.damage, #at(120, 100) }, { "sensor", "spikes", 2, 0 })
  equal({ shelf.name, shelf.id, at(20, 70)[1].kind, #at(70, 100), #at(95, 15) }, { "shelf", 1, "oneWay", 0, 0 })
  local revision = map:revision()
  map:setTile(1, 0, 7, 1)
  equal(map:revision(), revision)
  local far = map:revision(100, 0, 50, 50)
  map:setSolid(15, 6, false)
  equal({ map:revision(100, 0, 50, 50), map:revision(250, 100, 1, 1) }, { far, revision + 1 })
  map:setSolid(0, 0, true)
  equal({ #at(250, 100), at(5, 5)[1].points, map:revision() > revision }, { 0, { 0, 0, 16, 0, 16, 16, 0, 16 }, true })
end)

test("a script gives shapes to the tiles of its own map", function()
  local map = Tilemap.new(2, 1, Image.createEmpty(32, 16), 16, 16)
  map:setTileShape(1, "solid", { 0, 16, 16, 0, 16, 16 })
  map:setTileShape(2, "oneWay")
  map:setTile(1, 0, 0, 1, false, true)
  map:setTile(1, 1, 0, 2)
  local solids = map:solidsIn(0, 0, 32, 16)
  equal({ solids[1].points, solids[2].kind }, { { 16, 0, 16, 16, 0, 0 }, "oneWay" })
  fails("no area", map.setTileShape, map, 1, "solid", { 0, 0, 1, 1, 2, 2 })
  fails("no tile 9", map.setTileShape, map, 9, "solid")
end)

test("rays and queries find the map's surface and its inside", function()
  local world, _, ground = level()
  equal({ groundAt(world, 70), groundAt(world, 184), groundAt(world, 216) }, { { 112, 0 }, { 104, -7 }, { 80, 0 } })
  equal({ groundAt(world, 232), groundAt(world, 24), groundAt(world, 330) }, { { 88, 7 }, { 64, 0 } })
  equal({ world:queryPoint(216, 104), world:queryPoint(120, 108, "spikes") }, { { ground }, { ground } })
  equal(world:queryPoint(216, 70), {})
end)

test("a box slides over the seams between tiles and materials, and meets each shape once", function()
  local world, log = level(), {}
  local box = world:addBox(12, 12, 10, 105.5)
  box:setFriction(0)
  box:setGroup("box")
  box:setVelocity(60, 0)
  world:onEnter("box", function(_, _, contact)
    log[#log + 1] = contact.shape:group() .. (contact.shape:properties().damage or "")
  end)
  run(world, 150)
  near(box:velocity(), 60, 1e-6)
  near(box:rotation(), 0, 1e-3)
  equal(log, { "default", "ice", "default", "spikes2" })
end)

test("one-way tiles hold from above only", function()
  local world = level()
  local ball = world:addCircle(5, 32, 105)
  ball:setVelocity(0, -240)
  run(world, 100)
  near(select(2, ball:position()), 59, 0.5)
end)

test("the body follows changes to its map", function()
  local world, map = level()
  local dropped, resting = world:addCircle(4, 152, 108), world:addCircle(4, 280, 108)
  run(world, 60)
  world:onExit(function(a, b) assert(a ~= resting and b ~= resting) end)
  map:setTile("ground", 9, 7, 0)
  equal(groundAt(world, 146), nil)
  run(world, 60)
  equal({ select(2, dropped:position()) > 200, #resting:contacts() }, { true, 1 })
end)

test("objects become bodies about their middles", function()
  local map, world = Tilemap.load("fixtures/level.tmx"), Physics2D.new()
  local function add(name)
    local body, numbers = world:addObject(map:objects({ name = name })[1]), {}
    for at, number in ipairs { body:rotation(), body:position(), body:bounds() } do
      numbers[at] = math.floor(number * 100 + 0.5) / 100
    end
    return numbers, body
  end
  local numbers, crate = add("crate")
  equal({ numbers, crate:group(), crate:type() }, { { 1.57, 95, 90, 10, 10, 20 }, "crate", "static" })
  equal(add("ball"), { 0, 146, 140, 10, 12, 12 })
  equal(add("wire"), { 0, 180, 160, 10, 40, 10 })
  equal(add("wedge"), { 0, 56, 40, 14, 32, 16 })
  equal({ #world:queryPoint(44, 16), #world:queryPoint(70, 28) }, { 0, 1 })
  fails("a point has no outline", add, "spot")
end)

test("a large map has no seams between its blocks, and after many edits is as one that was made so", function()
  local map, world = Tilemap.new(40, 20, Image.createEmpty(32, 16), 16, 16), Physics2D.new()
  map:setTileShape(1, "solid")
  map:setTileShape(2, "solid", { 0, 16, 16, 0, 16, 16 })
  for column = 0, 39 do map:setTile(1, column, 16, 1) end
  world:addMap(map)
  local box = world:addBox(12, 12, 200, 249.5)
  box:setFriction(0)
  box:setVelocity(200, 0)
  run(world, 110)
  near(box:velocity(), 200, 1e-6)
  box:remove()
  for _ = 1, 40 do
    for _ = 1, 3 do map:setTile(1, math.random(13, 18), math.random(13, 18), math.random(0, 2)) end
    run(world, 1)
  end
  local fresh = Physics2D.new()
  fresh:addMap(map)
  for _ = 1, 300 do
    local ray = { math.random() * 99 + 205, math.random() * 99 + 205, math.random() - 0.5, math.random() - 0.5, 99 }
    near(({ world:castRay(unpack(ray)) })[6] or -1, ({ fresh:castRay(unpack(ray)) })[6] or -1, 1e-6)
  end
end)
