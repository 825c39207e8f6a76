-- The title's picture: the game's name in bricks that ripple, over a key to the power-ups.
local scene = require "vblank.scene"
local art = require "art"
local powers = require "powers"

local logo = {}
local LETTERS = {
  "rrr..ooo..yyy..ggg.b...b",
  "r..r.o..o..y..g....bb.bb",
  "rrr..ooo...y...gg..b.b.b",
  "r....o.o...y.....g.b...b",
  "r....o..o.yyy.ggg..b...b",
}

local function ripple(brick, dt)
  brick.phase = brick.phase + 3 * dt
  brick.y = brick.home + 3 * math.sin(brick.phase)
end

function logo.new()
  local root = scene.image(art.backdrop(1))
  for row, characters in ipairs(LETTERS) do
    for column, character in characters:gmatch("()(%a)") do
      root:add(scene.image(art.bricks[character][0], {
        x = 33 + column * 16, home = 10 + row * 12, y = 10 + row * 12, scaleX = 15 / 27,
        phase = -column / 3, onUpdate = ripple,
      }))
    end
  end
  for index, power in ipairs(powers.ALL) do
    local capsule = root:add(scene.image(power.image, { x = index * 72 - 12, y = 214, anchorX = 0.5 }))
    capsule:add(scene.text(art.font, power.name, { y = 16, anchorX = 0.5, color = art.DIM }))
  end
  root:add(scene.text(art.font, "Steer by arrows, pad or mouse. Escape pauses.", { x = 240, y = 254, anchorX = 0.5 }))
  return root
end

return logo
