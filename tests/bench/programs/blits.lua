-- The work of blits.c. Prints the best microseconds for each kind of call. It needs a window's real clock.
local BLITS, ROUNDS = 2000, 60

local function newSprite(alphaAt)
  local sprite = Image.createEmpty(32, 32)
  for y = 0, 31 do
    for x = 0, 31 do sprite:pixel(x, y, Color.new(x * 8, y * 8, 128, alphaAt(x, y))) end
  end
  return sprite
end

local function report(name, draw, calls)
  screen:clear(Color.new(0, 0, 0))
  local best = math.huge
  for _ = 1, ROUNDS do
    local start = os.clock()
    for i = 1, calls do draw(i * 7 % 448, i * 13 % 240) end
    best = math.min(best, 1e6 * (os.clock() - start) / calls)
  end
  print(name, best)
end

local ball = newSprite(function(x, y) return (x - 16) ^ 2 + (y - 16) ^ 2 < 225 and 255 or 0 end)
local glass = newSprite(function(x, y) return 64 + x * 2 + y * 2 end)
local tile = newSprite(function() return 255 end)
local ink = Color.new(200, 100, 50)

report("cut-out", function(x, y) screen:blit(x, y, ball) end, BLITS)
report("translucent", function(x, y) screen:blit(x, y, glass) end, BLITS)
report("copy", function(x, y) screen:blit(x, y, tile, false) end, BLITS)
report("`draw`, translucent", function(x, y) screen:draw(glass, x, y) end, BLITS)
report("`fillRect`, 32x32", function(x, y) screen:fillRect(x, y, 32, 32, ink) end, BLITS)
report("`pixel`", function(x, y) screen:pixel(x, y, ink) end, BLITS)
report("`print`, 20 characters", function(x, y) screen:print(x / 2, y, "SCORE 001234 LIVES 3", ink) end, BLITS)
report("`clear`", function() screen:clear(ink) end, 100)
