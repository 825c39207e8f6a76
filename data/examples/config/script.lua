-- A garden that Config keeps between runs: left and right choose a bed, cross waters it, and circle clears it.
local garden = Config.load("garden")
local PETALS = { Color.new(255, 128, 160), Color.new(255, 244, 220), Color.new(170, 140, 255), Color.new(255, 150, 80) }
local LEAF, INK = Color.new(62, 150, 84), Color.new(44, 62, 80)

function Engine.init()
  garden.visits = (garden.visits or 0) + 1
  garden.beds = garden.beds or { 2, 5, 3, 0, 6, 1, 4, 0 }
  garden.chosen = garden.chosen or 4
  Config.save("garden", garden)
end

function Engine.update()
  local beds, chosen = garden.beds, garden.chosen
  if Controls.pressed("left") then garden.chosen = (chosen - 2) % #beds + 1
  elseif Controls.pressed("right") then garden.chosen = chosen % #beds + 1
  elseif Controls.pressed("cross") then beds[chosen] = math.min(beds[chosen] + 1, 7)
  elseif Controls.pressed("circle") then beds[chosen] = 0
  else return end
  Config.save("garden", garden)
end

local function drawFlower(x, height, petals)
  local top = 208 - height * 18
  screen:fillRect(x - 2, top, 4, 208 - top, LEAF)
  for leaf = 1, height - 1 do screen:fillRect(x + (leaf % 2 == 0 and 2 or -12), 214 - leaf * 18, 10, 4, LEAF) end
  screen:fillRect(x - 13, top - 5, 26, 10, petals)
  screen:fillRect(x - 5, top - 13, 10, 26, petals)
  screen:fillRect(x - 5, top - 5, 10, 10, Color.new(250, 200, 40))
end

function Engine.draw()
  for band = 0, 12 do screen:fillRect(0, band * 16, 480, 16, Color.new(140 + band * 5, 200 + band * 2, 240)) end
  screen:fillRect(0, 208, 480, 64, Color.new(94, 66, 50))
  for bed, height in ipairs(garden.beds) do
    local x = bed * 56 - 12
    if height > 0 then drawFlower(x, height, PETALS[bed % #PETALS + 1]) end
    screen:fillRect(x - 20, 208, 40, 6, bed == garden.chosen and Color.new(255, 230, 140) or Color.new(60, 42, 34))
  end
  screen:print(16, 16, "Visit " .. garden.visits .. ". Quit, come back, and it is as you left it.", INK)
  screen:print(16, 244, "Left, right: choose   Z: water   X: clear", Color.new(236, 220, 196))
end
