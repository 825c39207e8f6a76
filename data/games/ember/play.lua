-- The rules. The hero is moved by vblank.collide, and the crates by Physics2D.
local audio = require "audio"
local camera = require "vblank.camera"
local collide = require "vblank.collide"
local level = require "level"
local particles = require "vblank.particles"
local hex = Color.fromHex

local SPEED, JUMP, ROPE = 115, 315, 84
local CRATE_WIDTH, CRATE_HEIGHT = 32, 20
local play = { clock = 0 }

local function addSensor(class, x, y, width, height)
  return play.world:addBox(x - width / 2, y - height, width, height, { sensor = true, class = class })
end

local function addLift(x, y, path)
  play.world:addBox(x - 8, y, 40, 6, { oneWay = true, class = "lift" }):follow(path, 50, { wait = 0.8 })
end

-- Two ropes keep it level as it swings.
local function addCrate(x, y)
  local top = y - 16
  local body = play.physics:addBox(CRATE_WIDTH, CRATE_HEIGHT, x, top + ROPE + CRATE_HEIGHT / 2)
  for side = -12, 12, 24 do play.physics:addRope(body, nil, x + side, top + ROPE, x + side, top) end
  body:setVelocity(#play.world:items("crate") % 2 == 0 and 30 or -30, 0)
  local fields = { class = "crate", body = body, hookX = x, hookY = top }
  play.world:addBox(x - CRATE_WIDTH / 2, top + ROPE, CRATE_WIDTH, CRATE_HEIGHT, fields)
end

local MAKERS = {
  ["@"] = function(x, y) play.home = { x = x, y = y } end,
  ["^"] = function(x, y) addSensor("thorns", x, y, 12, 6) end,
  o = function(x, y) addSensor("spark", x, y - 3, 10, 10) end,
  B = function(x, y) addSensor("brazier", x, y, 14, 48) end,
  X = function(x, y) addSensor("brazier", x, y, 24, 48).isBeacon = true end,
  F = function(x, y) addLift(x, y - 16, { 0, 0, 120, 0 }) end,
  L = function(x, y) addLift(x + 8, y - 6, { 0, 0, 0, -90 }) end,
  R = addCrate,
}

local function goHome()
  play.hero:moveTo(play.home.x - 5, play.home.y - 14)
  play.hero.speedX, play.hero.speedY = 0, 0
end

local function fall()
  audio.fall:play()
  play.view:shake(4, 0.3)
  play.falls = play.falls + 1
  goHome()
end

local function touch(_, other)
  local x, y = other.x + other.width / 2, other.y + other.height
  if other.class == "thorns" then fall() end
  if other.class == "spark" then
    other:remove()
    play.sparks = play.sparks + 1
    play.embers:emit(12, x, y - 5)
    audio.spark:play { pitch = 1 + play.sparks / 20 }
  elseif other.class == "brazier" and not other.isLit then
    other.isLit, play.home = true, { x = x, y = y }
    play.embers:emit(other.isBeacon and 120 or 30, x, y - 16)
    play.wonFor = other.isBeacon and 0 or nil
    audio[other.isBeacon and "win" or "kindle"]:play()
  end
end

function play.start()
  local map, things = level.load()
  play.map, play.world = map, collide.newWorld(map, { outside = { bottom = "open" } })
  play.physics = Physics2D.new(0, 500)
  for _, thing in ipairs(things) do MAKERS[thing.letter](thing.x, thing.y) end
  play.hero = play.world:addMover(0, 0, 10, 14, { acceleration = 1100, facing = 1, onEnter = touch })
  goHome()
  play.sparks, play.allSparks, play.falls = 0, #play.world:items("spark"), 0
  play.seconds, play.wonFor = 0, nil
  play.embers = particles.new {
    speed = { 15, 70 }, lifetime = { 0.4, 1.2 }, gravity = -30, drag = 2, colors = { hex "#ffe9a0", hex "#ff602000" },
  }
  local width, height = map:pixelSize()
  play.view = camera.new { lag = 0.12, bounds = { x = 0, y = 0, width = width, height = height } }
  play.view:follow(play.hero)
end

local function steer(hero)
  local direction = play.wonFor and 0 or Controls.axis("left", "right")
  if direction ~= 0 then hero.facing = direction > 0 and 1 or -1 end
  hero:run(SPEED * direction)
  if Controls.pressed("jump") then hero:jump(JUMP) end
  if Controls.released("jump") then hero:cutJump() end
  if Controls.pressed("drop") then hero:drop() end
end

function play.update(dt)
  local hero = play.hero
  steer(hero)
  play.physics:update(dt)
  for _, crate in ipairs(play.world:items("crate")) do
    local x, y = crate.body:position()
    crate.x, crate.y, crate.angle = x - crate.width / 2, y - crate.height / 2, crate.body:rotation()
  end
  play.world:update(dt)
  if hero.jumped then audio.jump:play() end
  if hero.landed then audio.land:play() end
  local body = hero.landed and hero.ground.body
  if body then body:addImpulse(0.3 * hero.speedX * body:mass(), 0) end
  if hero.y > 290 or hero.crushed then fall() end
  if play.wonFor then play.wonFor = play.wonFor + dt else play.seconds = play.seconds + dt end
end

---Moves what goes on behind a menu too.
function play.animate(dt)
  play.clock = play.clock + dt
  for _, brazier in ipairs(play.world:items("brazier")) do
    if brazier.isLit and math.random() < 0.1 then
      play.embers:emit(1, brazier.x + brazier.width / 2, brazier.y + brazier.height - 20)
    end
  end
  play.embers:update(dt)
  play.view:update(dt)
end

return play
