-- The wall: its bricks, and what hitting them does.
local scene = require "vblank.scene"
local art = require "art"
local audio = require "audio"
local effects = require "effects"
local field = require "field"
local kinds = require "kinds"

local bricks = {}
local BRICKS_PER_MULTIPLIER, MAX_MULTIPLIER = 3, 8

local function cell(column, row) return row * 100 + column end

function bricks.add(game, level)
  local wall = game.world:add(scene.new())
  game.cells, game.bricksLeft = {}, level.breakable
  for line, characters in ipairs(level.rows) do
    for column = 0, field.COLUMNS - 1 do
      local character, row = characters:sub(column + 1, column + 1), line - 1
      if kinds[character] then
        local brick = wall:add(scene.image(art.bricks[character][0], {
          x = field.LEFT + (column + 0.5) * field.BRICK_WIDTH, y = field.TOP + (row + 0.5) * field.BRICK_HEIGHT,
          anchorX = 0.5, anchorY = 0.5, scaleY = 0, alpha = kinds[character].isFaint and 0.2 or 1,
          character = character, column = column, row = row, damage = 0,
        }))
        game.cells[cell(column, row)] = brick
        game.tasks:tween(0.2 + (row + column) * 0.03, brick, { scaleY = 1 }, "inQuart")
      end
    end
  end
end

function bricks.at(game, x, y)
  return game.cells[cell((x - field.LEFT) // field.BRICK_WIDTH, (y - field.TOP) // field.BRICK_HEIGHT)]
end

function bricks.multiplier(game)
  return math.min(1 + game.combo // BRICKS_PER_MULTIPLIER, MAX_MULTIPLIER)
end

local function explode(game, bomb)
  audio.play("boom")
  effects.blast(game, bomb.x, bomb.y)
  game.tasks:after(0.08, function()
    for row = bomb.row - 1, bomb.row + 1 do
      for column = bomb.column - 1, bomb.column + 1 do
        local neighbour = game.cells[cell(column, row)]
        if neighbour then bricks.hit(game, neighbour, true) end
      end
    end
  end)
end

local function shatter(game, brick, kind)
  local multiplier = bricks.multiplier(game)
  game.cells[cell(brick.column, brick.row)] = nil
  brick:remove()
  game.bricksLeft, game.combo, game.quietSeconds = game.bricksLeft - 1, game.combo + 1, 0
  game.score = game.score + kind.points * multiplier
  audio.play("brick", game.combo)
  effects.shatter(game, brick.x, brick.y, kind)
  game.view:shake(1, 0.1)
  if multiplier > 1 then effects.say(game, kind.points * multiplier, brick.x, brick.y, art.GOLD) end
  if kind.explodes then explode(game, brick) end
  game.onBreak(game, brick, kind)
end

-- A fierce hit breaks anything but steel at once. Returns whether the brick broke.
function bricks.hit(game, brick, isFierce)
  local kind = kinds[brick.character]
  if kind.hits then
    brick.damage = brick.damage + 1
    if isFierce or brick.damage >= kind.hits then
      shatter(game, brick, kind)
      return true
    end
    brick.image, brick.alpha = art.bricks[brick.character][brick.damage], 1
  end
  audio.play("clink")
  brick.scaleX, brick.scaleY = 1.15, 1.35
  game.tasks:tween(0.15, brick, { scaleX = 1, scaleY = 1 })
  return false
end

return bricks
