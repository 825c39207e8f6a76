local bullets = require "vblank.bullets"

test("speed and angle follow their increments", function()
  local world = bullets.new()
  local actor = world:spawn({ speed = 10, acceleration = 10, turn = math.pi / 2 }, 50, 50)
  world:update(1)
  near(actor.x, 50, 1e-9)
  near(actor.y, 70, 1e-9)
  actor:advance(5, 2)
  near(actor.x, 48, 1e-9)
end)

test("lifetime and bounds remove quietly, and the table is used again", function()
  local world = bullets.new(0, 0, 100, 100)
  world:spawn({ lifetime = 1, destroyed = error }, 5, 5)
  local gone = world:spawn({ destroyed = error }, 5, 5, 0, 200)
  local free = world:spawn({ bounded = false }, 5, 5, 0, 200)
  gone.data = "old"
  world:update(1)
  assert(#world:actors("default") == 1 and free.alive)
  assert(world:spawn({ pooled = false }, 0, 0) ~= gone)
  assert(world:spawn({}, 0, 0) == gone and gone.data == nil)
end)

test("power is traded, and a spent shot hits nothing more", function()
  local world, destroyed = bullets.new(), 0
  local shot = { group = "shot", power = 2, destroyed = function() destroyed = destroyed + 1 end }
  local a, b = world:spawn({ group = "foe", power = 5 }, 9, 9), world:spawn({ group = "foe", power = 5 }, 9, 9)
  world:collide("shot", "foe")
  world:spawn(shot, 12, 9)
  world:update(0)
  equal({ a.power, b.power, destroyed }, { 3, 5, 1 })
  a.invincible, b.visible = 1, false
  world:spawn(shot, 12, 9)
  world:update(0)
  equal({ a.power, b.power, destroyed }, { 3, 5, 2 })
end)

test("rules find every touching pair once, in the order named", function()
  local world, got, wanted = bullets.new(), 0, 0
  local all = {}
  for i = 1, 60 do
    local kind = { group = i <= 40 and "a" or "b", radius = math.random(12), length = i % 7 == 0 and 70 or 0 }
    all[i] = world:spawn(kind, math.random(150), math.random(150), i)
    for j = 1, math.min(i - 1, 40) do wanted = wanted + (all[i]:touches(all[j]) and 1 or 0) end
  end
  local function count(first) got = got + (first.kind.group == "a" and 1 or 0) end
  world:collide("a", "a", count)
  world:collide("a", "b", count)
  world:update(0)
  assert(wanted > 20)
  equal(got, wanted)
end)

test("a beam reaches ahead only", function()
  local world = bullets.new()
  local beam = world:spawn({ length = 100, radius = 1 }, 50, 50)
  equal({ beam:touches(world:spawn({}, 140, 54)), beam:touches(world:spawn({}, 40, 50)) }, { true, false })
  assert(beam:touches(world:spawn({ length = 100 }, 90, 0, math.pi / 2)))
end)

test("a script ends with its actor", function()
  local world, rounds = bullets.new(), 0
  world:spawn({ lifetime = 2.5 }, 0, 0):run(function()
    while true do
      require("vblank.task").wait(1)
      rounds = rounds + 1
    end
  end)
  for _ = 1, 40 do world:update(0.125) end
  equal(rounds, 2)
end)

test("groups are drawn centred, in the order given", function()
  local world, target = bullets.new(), Image.createEmpty(16, 16)
  for group, color in pairs { red = Color.new(255, 0, 0), blue = Color.new(0, 0, 255) } do
    local image = Image.createEmpty(4, 4)
    image:clear(color)
    world:spawn({ group = group, image = image }, 8, 8)
  end
  world:draw(target, "blue", "red")
  equal({ target:pixel(6, 6):colors().r, target:pixel(10, 10):colors().a }, { 255, 0 })
end)

test("drawing and listing do not change the order in which groups move", function()
  local world, order = bullets.new(), ""
  world:draw(screen, "b")
  equal(world:actors("b"), {})
  for _, group in ipairs { "a", "b" } do
    world:spawn({ group = group, update = function() order = order .. group end }, 0, 0)
  end
  world:update(0)
  equal(order, "ab")
end)

test("an actor has several shapes, which turn with its picture, and the handler hears which met", function()
  local world, log = bullets.new(), {}
  local boss = world:spawn({ group = "boss", rotate = true, shapes = {
    { name = "eye", x = 60, radius = 5 }, { name = "wing", y = 40, width = 30, height = 10 },
    { name = "tail", angle = math.pi, length = 50, radius = 1 }, { name = "fin", points = { 0, -30, 20, -50, 0, -50 } },
  } }, 200, 100)
  world:collide("shot", "boss", function(shot, _, own, shape)
    log[#log + 1] = shape.name .. tostring(own)
    shot:remove()
  end)
  for _, place in ipairs { { 265, 100 }, { 212, 140 }, { 155, 101 }, { 203, 55 }, { 230, 100 }, { 215, 70 },
    { 200, 220 } } do
    world:spawn({ group = "shot", radius = 1 }, unpack(place))
  end
  world:update(0)
  equal(log, { "eyenil", "wingnil", "tailnil", "finnil" })
  boss.angle, boss.scale = math.pi / 2, 2
  world:update(0)
  equal({ #log, log[5] }, { 5, "eyenil" })
  fails("list of tables", world.spawn, world, { shapes = { radius = 3 } }, 0, 0)
end)

test("actors and particles play a sprite, each from its own start", function()
  local sheet, red, blue = Image.createEmpty(8, 4), Color.new(255, 0, 0), Color.new(0, 0, 255)
  sheet:clear(red)
  sheet:fillRect(4, 0, 4, 4, blue)
  local sprite, world, target = Sprite.new(sheet, 4, 4), bullets.new(), Image.createEmpty(40, 10)
  local sparks = require "vblank.particles".new { image = sprite, speed = 0, colors = { Color.new(255, 255, 255) } }
  local first = world:spawn({ image = sprite }, 5, 5)
  sparks:emit(1, 25, 5)
  world:update(0.15)
  sparks:update(0.15)
  world:spawn(first.kind, 15, 5)
  sparks:emit(1, 35, 5)
  world:draw(target)
  sparks:draw(target)
  equal({ target:pixel(3, 3), target:pixel(16, 6), target:pixel(23, 3), target:pixel(36, 6) }, { blue, red, blue, red })
  equal({ first.sprite:frame(), sprite:frame() }, { 2, 1 })
  fails("Image.load", world.spawn, world, { image = "shot.png" }, 0, 0)
end)
