-- An Aseprite export with three animations: left and right walk, and cross jumps.
local slime = Sprite.load("slime.json")
local friends = {}
local x, facing = 240, 1
local GROUND = 204

function Engine.init()
  for i, tint in ipairs({ Color.new(255, 190, 255), Color.new(255, 255, 110), Color.new(140, 190, 255) }) do
    friends[i] = { sprite = slime:clone(), tint = tint, x = ({ 70, 130, 400 })[i] }
    friends[i].sprite:play(i == 2 and "idle" or "walk")
    friends[i].sprite:seek(i / 7)
  end
end

function Engine.update(dt)
  local step = (Controls.isDown("right") and 1 or 0) - (Controls.isDown("left") and 1 or 0)
  x = math.max(30, math.min(x + step * 120 * dt, 450))
  if step ~= 0 then facing = step end
  if Controls.pressed("cross") then
    slime:play("jump", function(sprite) sprite:play("idle") end)
  elseif slime:animation() ~= "jump" then
    slime:play(step == 0 and "idle" or "walk")
  end
  slime:update(dt)
  for _, friend in ipairs(friends) do friend.sprite:update(dt) end
end

function Engine.draw()
  for band = 0, 11 do
    screen:fillRect(0, band * 17, 480, 17, Color.new(40 + band * 15, 44 + band * 8, 96 + band * 4))
  end
  screen:fillRect(0, GROUND, 480, 68, Color.new(38, 34, 58))
  screen:fillRect(0, GROUND, 480, 4, Color.new(92, 84, 128))
  -- The pivot is the middle of the frame's bottom edge, and a negative scale turns the sprite round.
  for _, friend in ipairs(friends) do
    friend.sprite:draw(screen, friend.x, GROUND, 0, friend.x < x and 2 or -2, 2, 12, 26, friend.tint)
  end
  slime:draw(screen, x, GROUND, 0, 4 * facing, 4, 12, 26)
  local status = ("%s, frame %d of %d"):format(slime:animation(), slime:frame(), slime:frameCount())
  screen:print(16, 226, status, Color.new(255, 255, 255))
  screen:print(16, 244, "Left, right: walk   Z: jump", Color.new(160, 152, 196))
end
