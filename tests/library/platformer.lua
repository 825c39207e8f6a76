local collide = require "vblank.collide"

local DT = 1 / 60
local TILES = {
  ["#"] = { "solid" }, ["="] = { "oneWay" }, ["^"] = { "sensor", { 2, 8, 14, 8, 14, 16, 2, 16 } },
  ["/"] = { "solid", { 0, 16, 16, 0, 16, 16 } }, ["\\"] = { "solid", { 0, 0, 16, 16, 0, 16 } },
  a = { "solid", { 0, 16, 16, 8, 16, 16 } }, b = { "solid", { 0, 8, 16, 0, 16, 16, 0, 16 } },
  s = { "oneWay", { 0, 16, 16, 0, 16, 16 } }, v = { "solid", { 0, 0, 16, 0, 0, 16 } },
  L = { "solid", { 0, 0, 5, 0, 5, 11, 16, 11, 16, 16, 0, 16 } }, i = { "solid", { 10, 16, 16, 0, 16, 16 } },
}
local LETTERS = "#=^/\\absvLi"

local function mapOf(rows)
  local map = Tilemap.new(#rows[1], #rows, Image.createEmpty(16 * #LETTERS, 16), 16, 16)
  for number = 1, #LETTERS do map:setTileShape(number, unpack(TILES[LETTERS:sub(number, number)])) end
  for row, text in ipairs(rows) do
    for column = 1, #text do
      map:setTile(1, column - 1, row - 1, LETTERS:find(text:sub(column, column), 1, true) or 0)
    end
  end
  return map
end

local function run(world, steps, each)
  for step = 1, steps do
    if each then each(step) end
    world:update(DT)
  end
end

-- A world with a floor at y = 100, and a hero of 10 by 20 who stands on it.
local function flat(fields)
  local world = collide.newWorld()
  local floor, hero = world:addBox(-1000, 100, 2000, 20), world:addMover(0, 80, 10, 20, fields)
  world:update(DT)
  return world, hero, floor
end

test("it runs over hills at full speed, with its feet on the ground, and stands still on a slope", function()
  for _, speed in ipairs { 7, 100, 900, -133 } do
    local world = collide.newWorld(mapOf {
      "                    ", "                    ", "    /#\\             ", "   /###\\  ab\\/\\     ", ("#"):rep(20),
    })
    local hero = world:addMover(speed > 0 and 2 or 300, 50, 12, 14)
    local x, highest, slopes = hero.x, 50, {}
    world:update(DT)
    run(world, math.min(math.floor(290 / math.abs(speed) / DT), 500), function(step)
      assert(hero.ground and not hero.wall, speed .. " at " .. hero.x)
      near(hero.x, x + speed * DT * (step - 1), 1e-6)
      hero.speedX, highest, slopes[math.floor(math.deg(hero.slope) + 0.5)] = speed, math.min(highest, hero.y), true
    end)
    if speed == 100 then
      equal({ highest, hero.y, slopes }, { 18, 50, { [0] = true, [45] = true, [-45] = true, [-27] = true } })
    end
    hero:moveTo(44, 0)
    hero.speedX = 0
    run(world, 60)
    equal({ hero.x, hero.y }, { 44, 42 })
  end
end)

test("a steep slope is a wall, and is slid down; a small step is not", function()
  local world, hero = flat()
  local steep = world:addPolygon { 50, 100, 70, 40, 90, 100 }
  world:addBox(20, 98, 10, 2)
  run(world, 60, function() hero:run(100) end)
  equal({ hero.x, hero.y, hero.wall == steep, hero.wallSide, hero.speedX }, { 40, 80, true, 1, 0 })
  hero:moveTo(75, 0)
  run(world, 60)
  near(hero.x, 90, 1e-3)
  world:addPolygon { 80, 100, 100, 40, 110, 100 }
  hero:moveTo(80, 0)
  run(world, 60)
  equal({ hero.ground ~= nil, hero.speedY, math.floor(hero.x + 0.5) }, { true, 0, 80 })
end)

test("no speed jumps a thin line", function()
  local world, hero = flat()
  local line = world:addLine { { x = 500, y = -50 }, { x = 500, y = 200 } }
  hero:move(90000, 0)
  equal({ hero.x, hero.wall == line }, { 490, true })
  equal({ hero:probe(0, -50), select(2, hero:probe(5, 0)) }, { nil, 0 })
end)

test("a jump is as high as the sums say, whatever the step, and lower when cut", function()
  for _, case in ipairs { { 1 / 30, 50 }, { 1 / 120, 50 }, { 1 / 60, 12.5, true } } do
    local world, hero = flat()
    hero:jump(300)
    if case[3] then hero:cutJump() end
    local top = 80
    repeat
      world:update(case[1])
      top = math.min(top, hero.y)
    until hero.landed
    near(80 - top, case[2], 0.01)
    near(hero.landed, math.sqrt(1800 * case[2]), 31)
  end
end)

test("a jump may come a little late or early, and in the air only as often as allowed", function()
  local function jumpsAfter(steps)
    local world, hero, floor = flat()
    floor:remove()
    run(world, steps)
    hero:jump(200)
    world:update(DT)
    return hero.jumped
  end
  equal({ jumpsAfter(5), jumpsAfter(9) }, { true, false })
  local function jumps(fields, presses)
    local world, hero = flat(fields)
    local count = 0
    run(world, 70, function(step)
      if presses[step] then hero:jump(200) end
      if hero.jumped then count = count + 1 end
    end)
    return count
  end
  equal({ jumps({}, { true, [3] = true, [15] = true }), jumps({}, { true, [25] = true }) }, { 1, 2 })
  equal(jumps({ airJumps = 1 }, { true, [10] = true, [20] = true }), 2)
end)

test("it gathers speed, bumps its head and rides a belt", function()
  local world, hero, floor = flat { acceleration = 600, airAcceleration = 60 }
  local roof = world:addBox(-100, 50, 300, 10)
  run(world, 5, function() hero:run(100) end)
  near(hero.speedX, 50, 1e-9)
  hero:jump(400)
  run(world, 4, function() hero:run(100) end)
  equal({ hero.ceiling == roof, hero.y, hero.speedY, math.floor(hero.speedX + 0.5) }, { true, 60, 0, 63 })
  run(world, 60, function() hero:run(0) end)
  local x = hero.x
  floor.surfaceSpeed = -30
  run(world, 60)
  near(hero.x, x - 30, 1e-6)
end)

test("one-way platforms and stairs", function()
  local world = collide.newWorld(mapOf { "         ", "         ", "       s=", "==    s  ", "     s   ", "#########" })
  local hero = world:addMover(4, 66, 12, 14)
  world:update(DT)
  equal(hero:drop(), false)
  hero:jump(300)
  run(world, 60)
  equal({ hero.y, hero.ground.oneWay, hero.ground.row, hero:drop() }, { 34, true, 3, true })
  run(world, 30)
  equal(hero.y, 66)
  run(world, 150, function() hero:run(60) end)
  equal({ hero.x, hero.y, hero.wall.outside }, { 132, 18, "right" })
  hero:moveTo(90, 0)
  run(world, 40)
  assert(hero:drop())
  run(world, 40)
  equal({ hero.x, hero.y }, { 90, 66 })
end)

test("a platform carries its rider in every direction, however it is moved", function()
  for _, oneWay in ipairs { false, true } do
    local world = collide.newWorld()
    local lift, hero = world:addBox(0, 100, 40, 6, { oneWay = oneWay }), world:addMover(10, 80, 10, 20)
    lift:follow({ 0, 0, 90, 0, 0, 300, -60, -200 }, 700, { loop = true })
    lift.path.waiting = DT
    run(world, 120, function(step)
      near(hero.x - lift.x, 10, 1e-6)
      near(hero.y - lift.y, -20, 1e-6)
      assert(step == 1 or hero.ground == lift)
    end)
    lift:follow()
    lift:moveTo(500, 500)
    lift.x, lift.speedY = 520, -60
    world:update(DT)
    near(hero.x + hero.y, 530 + 479, 1e-6)
  end
end)

test("a path goes there and back, and waits", function()
  local world, places = collide.newWorld(), {}
  local lift = world:addBox(100, 0, 8, 8):follow({ 0, 0, 10, 0, 10, 10 }, 10, { wait = 1 })
  for step = 1, 8 do
    world:update(1)
    places[step] = lift.x + lift.y
  end
  equal(places, { 110, 110, 120, 120, 110, 110, 100, 100 })
end)

test("a rising one-way platform picks it up, and a turning one keeps it on top", function()
  local world, hero = flat()
  local lift = world:addBox(-40, 110, 60, 4, { oneWay = true, speedY = -300 })
  run(world, 10)
  equal({ hero.ground == lift, hero.y }, { true, lift.y - 20 })
  lift.speedY, lift.spin = 0, -0.5
  run(world, 60, function() assert(hero.ground == lift) end)
  near(hero.slope, -0.5, 1e-6)
  near(math.sqrt((hero.x + 15) ^ 2 + (hero.y + 20 - 62) ^ 2), 15, 4)
end)

test("a wall that moves pushes it, and crushes it against another", function()
  local world, hero = flat()
  local ram = world:addBox(-30, 60, 20, 40, { speedX = 120 })
  world:addBox(50, 60, 20, 40)
  run(world, 20)
  equal({ hero.x, hero.crushed }, { 30 })
  run(world, 7)
  equal({ hero.x, hero.y, hero.crushed == ram }, { 40, 80, true })
  world, hero = flat()
  local press = world:addBox(-20, 50, 50, 20, { speedY = 60 })
  run(world, 12)
  equal({ hero.x, hero.y, hero.crushed == press }, { 0, 80, true })
  press.speedY = -60
  run(world, 5)
  equal(hero.crushed, nil)
end)

test("one that is put into the ground comes out, and one that grows stays on it", function()
  local world, hero = flat()
  hero:moveTo(0, 95)
  world:update(DT)
  hero.height = 26
  world:update(DT)
  equal({ hero.y, hero.crushed, hero.ground ~= nil }, { 74, nil, true })
end)

test("crates are pushed, stacked and stood on", function()
  local world, hero = flat()
  local crate = world:addMover(20, 84, 16, 16, { solid = true, pushable = true })
  local top = world:addMover(22, 60, 12, 12, { solid = true })
  local ghost = world:addMover(-50, 80, 10, 20, { passes = function(_, solid) return solid.solid end, speedX = 200 })
  world:addBox(100, 95, 10, 5)
  hero.height, hero.y = 14, 86
  run(world, 20)
  run(world, 90, function() hero:run(60) end)
  equal({ hero.x, crate.x, ghost.x, top.y, top.ground == crate }, { 74, 84, 90, 72, true })
  near(top.x, 86, 1e-6)
end)

test("a patrol turns at a ledge, but not at a slope", function()
  local world = collide.newWorld(mapOf { "          ", "   /#\\    ", " #######  ", "##########" })
  local guard, side, turns = world:addMover(20, 18, 12, 14), 1, {}
  run(world, 330, function()
    if guard:atLedge(side) then side, turns[#turns + 1] = -side, math.floor(guard.x + 0.5) end
    guard:run(40 * side)
  end)
  equal(turns, { 116, 16 })
end)

test("what lies outside the map is solid, open or the map again", function()
  local function after(outside, speedX, steps)
    local world = collide.newWorld(mapOf { "      ", "      ", "##  ##" }, { outside = outside })
    local hero = world:addMover(speedX == 0 and 40 or 10, 18, 12, 14)
    run(world, steps, function() hero:run(speedX) end)
    return math.floor(hero.x + 0.5), hero.y
  end
  equal({ { after(nil, -60, 40) }, { after(nil, 0, 40) } }, { { 0, 18 }, { 40, 34 } })
  assert(select(2, after({ bottom = "open" }, 0, 40)) > 150)
  equal({ after("wrap", -60, 30) }, { 76, 18 })
  assert(select(2, after("wrap", 0, 200)) < 48)
  fails("not edge", after, "edge")
  fails("but no up", after, { up = "open" })
  fails("opposite", after, { left = "wrap" })
  equal({ collide.slide(mapOf { "  " }, 0, 0, 8, 8, -20, 20, "open") }, { -20, 20, false, false })
end)

test("sensors and other movers are entered and left once, while the map changes", function()
  local map = mapOf { "        ", "  ^     ", "########" }
  local world, log = collide.newWorld(map), {}
  local function note(sign)
    return function(_, other) log[#log + 1] = sign .. (other.class or "") .. (other.column or "") end
  end
  local hero = world:addMover(0, 18, 12, 14, { speedX = 60, onEnter = note "+", onExit = note "-" })
  world:addCircle(70, 24, 4, { sensor = true, class = "coin", onEnter = function(coin) coin:remove() end })
  world:addMover(100, 18, 12, 14, { class = "slime" })
  run(world, 95, function(step) map:setTile(1, 7, 0, step % 2) end)
  equal(log, { "+2", "-2", "+coin", "-coin", "+slime" })
  equal({ #hero:touching("slime"), #hero:touching("coin"), #world:items(), #world:items("slime") }, { 1, 0, 2, 1 })
  map:setTile(1, 7, 2, 0)
  run(world, 60)
  equal(hero.y, 34)
end)

test("queries and rays", function()
  local world = collide.newWorld(mapOf { "    ", " = /", "####" })
  local cup = world:addPolygon({ 0, 0, 4, 0, 4, 8, 12, 8, 12, 0, 16, 0, 16, 12, 0, 12 }, { x = 20, class = "cup" })
  equal({ #world:query(26, 2, 4, 4), world:query(22, 2, 0, 0)[1] == cup, #world:query(0, 0, 64, 40, "cup") },
    { 0, true, 1 })
  local solid, x, y, normalX, _, distance = world:castRay(0, 24, 1, 0, 100)
  equal({ solid.column, y, math.floor(x + 0.5), math.floor(distance + 0.5), math.floor(normalX * 10) },
    { 3, 24, 56, 56, -8 })
  equal({ world:castRay(28, 1, 0, 1, 99, cup).oneWay, world:castRay(16, 20, 0, 1, 99).row }, { true, 2 })
end)

test("seen from above, it slides along walls", function()
  local world = collide.newWorld { topDown = true }
  world:addLine { 0, 50, 100, 150 }
  local hero = world:addMover(20, 0, 10, 10)
  run(world, 60, function() hero:run(0, 100) end)
  near(hero.x, 40, 1e-3)
  near(hero.y, 80, 1e-3)
end)

test("random running and jumping never ends in a wall, as Box2D judges it", function()
  for _ = 1, 4 do
    local rows = { (" "):rep(14) }
    for row = 2, 9 do
      rows[row] = rows[1]:gsub(" ", function() return (LETTERS .. (" "):rep(22)):sub(math.random(33)):sub(1, 1) end)
    end
    local map = mapOf(rows)
    local world, judge = collide.newWorld(map), Physics2D.new(0, 0, 1)
    for _, solid in ipairs(map:solidsIn(0, 0, 999, 999)) do
      if solid.kind == "solid" then judge:addPolygon(solid.points) end
    end
    local hero = world:addMover(math.random(200), 0, math.random(4, 14), math.random(4, 15), { airJumps = 9 })
    run(world, 400, function()
      if math.random(12) == 1 then hero.speedX = math.random(-400, 400) end
      if math.random(25) == 1 then hero:jump(math.random(500)) else hero:drop() end
      local walls = judge:queryBox(hero.x + 0.03, hero.y + 0.03, hero.width - 0.06, hero.height - 0.06)
      assert(not hero.crushed and #walls == 0)
    end)
  end
end)

test("mistakes are named", function()
  local world, hero = flat()
  fails("above 0, not 8 by nil", world.addBox, world, 0, 0, 8)
  fails("x must be a finite number, not nil", world.addMover, world, nil, 0, 8, 8)
  fails("3 or more points", world.addPolygon, world, { 0, 0, 1, 1 })
  fails("not gravty", collide.newWorld, nil, { gravty = 1 })
  fails("Tilemap or nil", collide.newWorld, "level.tmx")
  fails("seconds", world.update, world)
  hero.speedX = 0 / 0
  fails("a move is two numbers", world.update, world, DT)
end)

test("the debug drawing", function()
  local world, image = collide.newWorld(mapOf { "      ", "=  ab\\", "#^L###" }), Image.createEmpty(192, 96)
  world:addMover(20, 4, 10, 14)
  image:clear(Color.new(20, 20, 40))
  image:scale(2)
  world:draw(image)
  golden("collide-world", image)
end)
