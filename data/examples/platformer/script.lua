-- Slopes, one-way planks, a lift, a crate to push and coins to collect, with no collision code of its own.
local collide = require "vblank.collide"
local hex = Color.fromHex
local LEVEL = {
  "                              ",
  "                              ",
  "                              ",
  "                              ",
  "   o                      o   ",
  "  ====                  ##### ",
  "                              ",
  "       ===                    ",
  "                              ",
  "           o                  ",
  "         ====                 ",
  "                              ",
  "                            o ",
  "         /#\\               ###",
  "      ab####\\              ###",
  "###############      #########",
  "###############      #########",
}
local TILES = { -- A kind and an outline for each letter of the level.
  { "#", "solid", { 0, 0, 16, 0, 16, 16, 0, 16 } }, { "=", "oneWay", { 0, 0, 16, 0, 16, 4, 0, 4 } },
  { "/", "solid", { 0, 16, 16, 0, 16, 16 } }, { "\\", "solid", { 0, 0, 16, 16, 0, 16 } },
  { "a", "solid", { 0, 16, 16, 8, 16, 16 } }, { "b", "solid", { 0, 8, 16, 0, 16, 16, 0, 16 } },
}
local map, world, hero, guard

local function makeMap()
  local sheet, numbers = Image.createEmpty(16 * #TILES, 16), {}
  map = Tilemap.new(#LEVEL[1], #LEVEL, sheet, 16, 16)
  for number, tile in ipairs(TILES) do
    local letter, kind, outline = table.unpack(tile)
    local color = hex(kind == "solid" and "#3f7d5a" or "#c9945a")
    sheet:fillPolygon(collide.placePolygon(outline, 16 * number - 16, 0), color)
    map:setTileShape(number, kind, outline)
    numbers[letter] = number
  end
  world = collide.newWorld(map, { outside = { top = "open", bottom = "open" } })
  for row, line in ipairs(LEVEL) do
    for column = 1, #line do
      local letter = line:sub(column, column)
      map:setTile(1, column - 1, row - 1, numbers[letter] or 0)
      if letter == "o" then
        world:addBox(16 * column - 12, 16 * row - 12, 8, 8, { sensor = true, class = "coin", color = hex "#ffd24a" })
      end
    end
  end
end

function Engine.init()
  makeMap()
  Controls.bind("jump", { "key:space", "cross" })
  world:addBox(244, 240, 40, 6, { color = hex "#8fa3d9" }):follow({ 0, 0, 48, 0, 90, -150 }, 60, { wait = 1 })
  world:addMover(360, 224, 16, 16, { solid = true, pushable = true, color = hex "#b0733f" })
  guard = world:addMover(160, 190, 12, 10, { class = "guard", side = 1, color = hex "#e2566b" })
  hero = world:addMover(20, 220, 10, 14, { acceleration = 900, color = hex "#fff" })
  function hero:onEnter(other)
    if other.class == "coin" then other:remove() end
    if other.class == "guard" then self.speedX, self.speedY = (self.x - other.x) * 20, -220 end
  end
end

function Engine.update(dt)
  hero:run(120 * Controls.axis("left", "right"))
  if Controls.pressed("jump") then hero:jump(330) end
  if Controls.released("jump") then hero:cutJump() end
  if Controls.pressed("down") then hero:drop() end
  if guard:atLedge(guard.side) or guard.side < 0 and guard.x < 80 then guard.side = -guard.side end
  guard:run(35 * guard.side)
  world:update(dt)
  if hero.y > 300 or hero.crushed then hero:moveTo(20, 220) end
end

function Engine.draw()
  screen:fillRectangle(0, 0, 480, 272, hex "#27305a", hex "#7a5c8a")
  map:draw(screen)
  for _, item in ipairs(world:items()) do screen:fillRectangle(item.x, item.y, item.width, item.height, item.color) end
  screen:print(8, 8, "Arrows: run, drop   Space: jump   Coins left: " .. #world:items("coin"), hex "#fff")
end
