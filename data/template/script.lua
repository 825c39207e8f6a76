-- Gather the coins with the arrow keys or a controller. Change something, and press F5.
local world = require "world"

local NIGHT, GOLD, PLAYER = Color.fromHex "#181c34", Color.fromHex "#ffcd46", Color.fromHex "#6ed2ff"
local SPEED = 150
local font = Font.create8x8()

Controls.bind("dash", { "key:space", "cross" })

function Engine.update(dt)
  local x, y = Controls.direction()
  local distance = SPEED * (Controls.isDown("dash") and 2 or 1) * dt
  world.move(x * distance, y * distance)
end

function Engine.draw()
  screen:clear(NIGHT)
  screen:fillCircle(world.coin.x, world.coin.y, 6, GOLD)
  screen:fillRectangle(world.player.x - 8, world.player.y - 8, 16, 16, PLAYER)
  screen:drawText(font, "Coins: " .. world.score, 8, 8)
  screen:drawText(font, "Space dashes", screen:width() - 8, 8, PLAYER, nil, "right")
end
