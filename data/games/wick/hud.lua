-- The status bar, the area's name and the Queen's health.
local art = require "art"
local queen = require "queen"
local world = require "world"

return function()
  local run = world.run
  screen:fillRectangle(0, 0, 480, 24, art.shade:withOpacity(1))
  for heart = 1, run.hearts do
    art.draw(heart <= run.health and art.heart or art.lostHeart, heart * 22 - 6, 11, 0, 2)
  end
  art.draw(art.key, 200, 12)
  art.text(tostring(run.keys), 210, 8)
  art.draw(art.gem, 250, 12)
  art.text(run.gems .. "/6", 262, 8)
  art.text(string.format("%05d", run.score), 472, 4, art.gold, "right", 2)
  if world.time < 2 then
    screen:fillRectangle(0, 34, 480, 28, art.shade)
    art.text(world.map:properties().title, 240, 40, art.white, "center", 2)
  end
  if world.queen then
    screen:fillRectangle(138, 256, 204, 10, art.shade)
    screen:fillRectangle(140, 258, 200 * world.queen.health / queen.HEALTH, 6, art.red)
  end
end
