-- Draws the cave and all that is in it.
local light = require "light"
local hex = Color.fromHex
local WOOD, DARK_WOOD, IRON, ROPE = hex "#c98f56", hex "#7a4d2c", hex "#8d93b0", hex "#d8c49a"
local FLAME, CORE, CLOAK, PALE = hex "#ff9436", hex "#fff2b0", hex "#e0525f", hex "#fbe8d0"
local font = Font.createProportional(11)
local scenery = {}

-- Columns of rock, in a strip that repeats.
local function farRocks(seed, color)
  local image, random = Image.createEmpty(480, 272), Engine.newRandom(seed)
  image:setSmooth(true)
  for x = 30, 450, 42 do
    local half, gap, middle = 14 + 14 * random:number(), 90 * random:number() - 10, 110 + 60 * random:number()
    image:fillTriangle(x - half, 0, x + half, 0, x, middle - gap, color)
    image:fillTriangle(x - half, 272, x + half, 272, x + 3, middle + gap, color)
  end
  return image
end
local LAYERS = { { 0.2, farRocks(3, hex "#33406f") }, { 0.45, farRocks(8, hex "#272c55") } }

local function flame(x, y, size, clock)
  local sway = size * 0.3 * math.sin(clock * 9 + x)
  for _, layer in ipairs { { size, FLAME }, { size / 2, CORE } } do
    local radius, color = layer[1], layer[2]
    screen:fillCircle(x, y - radius, radius, color)
    local half, base = radius * 0.9, y - radius * 1.4
    screen:fillTriangle(x - half, base, x + half, base, x + sway, y - radius * 3.4, color)
  end
end

-- Each draws an item, given the middle of its bottom. One that shines returns the height and reach of its light.
local PAINTERS = {}

function PAINTERS.spark(_, x, y, clock)
  flame(x, y + 2 * math.sin(clock * 3 + x), 2.5, clock)
  return 5, 34
end

function PAINTERS.thorns(_, x, y)
  for left = x - 8, x + 4, 4 do screen:fillTriangle(left, y, left + 4, y, left + 2, y - 7 - left % 3, hex "#c9b3ee") end
end

function PAINTERS.brazier(item, x, y, clock)
  local half = item.width / 2
  screen:fillTriangle(x - half / 2, y, x + half / 2, y, x, y - 14, IRON)
  screen:fillPolygon({ x - half, y - 16, x + half, y - 16, x + half / 2, y - 10, x - half / 2, y - 10 }, IRON)
  if not item.isLit then return 14, 26 end
  flame(x, y - 15, half * 0.7, clock)
  return 22, 18 * half
end

function PAINTERS.lift(item, x, y)
  screen:fillRoundedRectangle(item.x, item.y, item.width, item.height, 3, IRON)
  screen:fillCircle(x, y - 1, 3, hex "#8ff0ff")
  return 0, 44
end

function PAINTERS.crate(item, x, y)
  for side = -12, 12, 24 do screen:strokeLine(item.hookX + side, item.hookY, x + side, item.y, ROPE, 1) end
  screen:push()
  screen:translate(x, y - item.height / 2)
  screen:rotate(item.angle)
  screen:fillRectangle(-16, -10, 32, 20, WOOD)
  screen:strokePolyline({ -15, -9, 15, 9, 15, -9, -15, 9 }, DARK_WOOD, 1.5)
  screen:strokeRectangle(-16, -10, 32, 20, DARK_WOOD, 2)
  screen:pop()
end

local function drawHero(hero, clock)
  local x, y, side = hero.x + 5, hero.y + 14, hero.facing
  local stride = hero.ground and math.sin(clock * 18) * math.abs(hero.speedX) / 40 or 2
  screen:strokePolyline({ x - stride, y, x, y - 5, x + stride, y }, PALE, 2)
  screen:fillTriangle(x - 5 - hero.speedX / 50, y - 3, x + 5 - hero.speedX / 80, y - 3, x, y - 14, CLOAK)
  screen:fillCircle(x, y - 12, 4.5, CLOAK)
  screen:fillCircle(x + 1.5 * side, y - 11.5, 2.6, PALE)
  screen:strokeLine(x + 3 * side, y - 5, x + 8 * side, y - 11, DARK_WOOD, 1.5)
  flame(x + 8 * side, y - 10, 2.2, clock)
end

function scenery.draw(play)
  local view, hero, clock = play.view, play.hero, play.clock
  screen:fillRectangle(0, 0, 480, 272, hex "#2c3566", hex "#4b6a94")
  for _, layer in ipairs(LAYERS) do screen:drawTiled(layer[2], 0, 0, 480, 272, math.floor(view.x * layer[1]), 0) end
  local heroX, heroY = view:toScreen(hero.x + 5, hero.y + 2)
  local lamps = { { heroX, heroY, 125 + 4 * math.sin(clock * 11) } }
  view:push(screen)
  play.map:draw(screen)
  screen:setSmooth(true)
  for _, item in ipairs(play.world:items()) do
    local x, y, paint = item.x + item.width / 2, item.y + item.height, PAINTERS[item.class]
    if paint and view:sees(x - 200, y, 400) then
      local height, reach = paint(item, x, y, clock)
      x, y = view:toScreen(x, y - (height or 0))
      lamps[#lamps + 1] = reach and { x, y, reach }
    end
  end
  drawHero(hero, clock)
  play.embers:draw(screen)
  view:pop(screen)
  light.draw(lamps)
  screen:drawText(font, ("Sparks %d / %d"):format(play.sparks, play.allSparks), 8, 4, CORE)
  screen:drawText(font, ("%.1f s"):format(play.seconds), 472, 4, CORE, nil, "right")
end

return scenery
