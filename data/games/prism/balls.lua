-- Balls, and how they bounce. A ball's heading is `dx`, `dy`, with a length of 1.
local scene = require "vblank.scene"
local vector = require "vblank.vector"
local art = require "art"
local audio = require "audio"
local bricks = require "bricks"
local field = require "field"

local balls = {}
local RADIUS, MAX_STEP, MAX_BALLS = 3, 2, 12
local MAX_BOUNCE, FLATTEST = 1.1, 0.3

-- The angle counts from straight up. A ball that flew almost level would take too long to come back.
local function aim(ball, angle)
  ball.dx, ball.dy = math.sin(angle), -math.cos(angle)
  if math.abs(ball.dy) < FLATTEST then
    ball.dy = ball.dy > 0 and FLATTEST or -FLATTEST
    ball.dx = (ball.dx > 0 and 1 or -1) * math.sqrt(1 - FLATTEST ^ 2)
  end
end

local function heading(ball) return math.atan2(ball.dx, -ball.dy) end

-- Tries a step along one axis, and returns whether a brick is in the way.
local function isBlocked(game, ball, x, y)
  local brick = bricks.at(game, x, y) or bricks.at(game, x - RADIUS, y - RADIUS)
    or bricks.at(game, x + RADIUS, y - RADIUS) or bricks.at(game, x - RADIUS, y + RADIUS)
    or bricks.at(game, x + RADIUS, y + RADIUS)
  if not brick then return false end
  local broke = bricks.hit(game, brick, game.powers.fire)
  ball.swerves = not broke
  return not (broke and game.powers.fire)
end

local function meetPaddle(game, ball)
  local paddle = game.paddle
  local offset = (ball.x - paddle.x) / (paddle.width / 2 + RADIUS + 2)
  if ball.dy < 0 or ball.y < paddle.y - RADIUS or ball.y > paddle.y + 8 or math.abs(offset) > 1 then return end
  aim(ball, offset * MAX_BOUNCE)
  paddle.dip, game.combo = 3, 0
  game.haste = math.min(game.haste + 0.015, 1.4)
  audio.play("paddle")
end

local function step(game, ball, pixels)
  local x = ball.x + ball.dx * pixels
  local hitsSide = x < field.LEFT + RADIUS or x > field.RIGHT - RADIUS
  if hitsSide or isBlocked(game, ball, x, ball.y) then ball.dx = -ball.dx else ball.x = x end
  local y = ball.y + ball.dy * pixels
  local hitsTop = y < field.TOP + RADIUS
  if hitsTop or isBlocked(game, ball, ball.x, y) then ball.dy = -ball.dy else ball.y = y end
  if hitsSide or hitsTop then audio.play("wall") end
  if ball.swerves then -- So that no ball bounces between steel bricks for ever.
    aim(ball, heading(ball) + game.random:number(-0.06, 0.06))
    ball.swerves = false
  end
  meetPaddle(game, ball)
end

local function fly(ball, dt)
  local game = ball.game
  if game.phase == "serve" then
    ball.x, ball.y = game.paddle.x, game.paddle.y - RADIUS - 1
  elseif game.phase == "play" then
    local pixels = game.level.speed * game.haste * (game.powers.slow and 0.7 or 1) * dt
    local steps = math.ceil(pixels / MAX_STEP)
    for _ = 1, steps do step(game, ball, pixels / steps) end
    local trail = game.powers.fire and game.flames or game.trail
    trail:emit(1, ball.x, ball.y)
    if ball.y > field.BOTTOM + RADIUS then ball:remove() end
  end
end

function balls.add(game, x, y, angle)
  local ball = scene.image(art.ball, { x = x, y = y, anchorX = 0.5, anchorY = 0.5, game = game, onUpdate = fly })
  aim(ball, angle)
  game.balls:add(ball)
end

-- The ball leaves the way that the paddle is moving.
function balls.serve(game)
  aim(game.balls.children[1], vector.clamp(0.3 + game.paddle.pace / 400, -0.6, 0.6))
  audio.play("paddle")
end

function balls.split(game)
  local all = game.balls.children
  for index = 1, #all do
    for side = -1, 1, 2 do
      local ball = all[index]
      if #all < MAX_BALLS then balls.add(game, ball.x, ball.y, heading(ball) + side * 0.5) end
    end
  end
end

return balls
