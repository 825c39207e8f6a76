-- Draws a game: the field, the panel beside it, and the words over it.
local art = require "art"
local best = require "best"
local bricks = require "bricks"
local field = require "field"
local powers = require "powers"

local display = {}
local PANEL_X = 390
local WALL_TOP, WALL_FOOT = Color.new(104, 112, 168), Color.new(40, 42, 80)

function display.centered(words, x, y, color, scale)
  screen:push()
  screen:translate(x, y)
  screen:scale(scale or 1)
  screen:drawText(art.font, words, 1, 1, art.NIGHT, nil, "center")
  screen:drawText(art.font, words, 0, 0, color, nil, "center")
  screen:pop()
end

local function drawFigure(label, value, y, color)
  screen:drawText(art.font, label, PANEL_X, y, art.DIM)
  screen:drawText(art.font, tostring(value), PANEL_X, y + 12, color or art.WHITE)
end

local function drawPanel(game)
  screen:fillRectangle(field.RIGHT + 8, 0, 100, 272, art.NIGHT)
  drawFigure("SCORE", game.score, 12, art.GOLD)
  drawFigure("BEST", math.max(best.score, game.score), 44)
  drawFigure("LEVEL", game.number .. " of " .. #game.levels, 76)
  drawFigure("BALLS", "", 108)
  for life = 1, math.min(game.lives, 8) do screen:draw(art.ball, PANEL_X + life * 10 - 10, 120) end
  local multiplier = bricks.multiplier(game)
  drawFigure("COMBO", "", 140)
  display.centered("x" .. multiplier, PANEL_X + 16, 152, multiplier > 1 and art.GOLD or art.DIM, 2)

  local y = 188
  for _, power in ipairs(powers.ALL) do
    if game.powers[power.name] then
      screen:draw(power.image, PANEL_X, y)
      screen:fillRectangle(PANEL_X + 24, y + 4, 56 * game.powers[power.name] / power.seconds, 4, power.color)
      y = y + 18
    end
  end
end

function display.game(game)
  screen:blit(0, 0, game.backdrop, false)
  game.view:push(screen)
  game.world:draw(screen)
  screen:fillRectangle(0, 0, field.LEFT, 272, WALL_TOP, WALL_FOOT)
  screen:fillRectangle(field.RIGHT, 0, 8, 272, WALL_TOP, WALL_FOOT)
  screen:fillRectangle(0, 0, field.RIGHT, field.TOP, WALL_TOP)
  game.view:pop(screen)
  drawPanel(game)
end

function display.banner(game)
  local banner = game.phase == "serve" and { game.level.name, "Z, Space or a click serves" } or game.banner
  if not banner then return end
  display.centered(banner[1], field.MIDDLE, 180, art.GOLD, 2)
  display.centered(banner[2], field.MIDDLE, 204, art.WHITE)
end

return display
