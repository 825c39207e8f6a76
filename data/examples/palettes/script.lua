-- Animates a picture by rotating its palette, and shows it in the other pixel formats, plain or dithered.
local FORMATS = { "5650", "4444", "8bit", "4bit" }
local plasma, palette, swatches, font
local dither = true

local function makeSwatches()
  local sunset = Image.createEmpty(108, 60)
  for y = 0, 59 do
    for x = 0, 107 do
      local glow = math.exp(-((x - 54) ^ 2 + (y - 48) ^ 2) / 700)
      sunset:pixel(x, y, Color.fromHsl(4.4 + y / 36 + glow * 1.1, 0.75, 0.2 + y / 240 + glow * 0.35))
    end
  end
  swatches = {}
  for i, format in ipairs(FORMATS) do swatches[i] = sunset:convert(format, { dither = dither }) end
end

function Engine.init()
  font = Font.create8x8()
  palette = Palette.new(256)
  for index = 0, 255 do
    local turn = index / 256 * 2 * math.pi
    palette:set(index, Color.fromHsl(4.5 + 1.3 * math.sin(turn), 0.7, 0.42 + 0.24 * math.cos(2 * turn)))
  end

  plasma = Image.createEmpty(480, 168):convert("8bit", { palette = palette })
  for y = 0, 167 do
    for x = 0, 479 do
      local wave = math.sin(x / 53) + math.sin(y / 31 + x / 97) + math.sin(math.sqrt((x - 300) ^ 2 + y ^ 2) / 37)
      plasma:index(x, y, math.floor(wave * 64) % 256)
    end
  end
  makeSwatches()
end

function Engine.update()
  palette:rotate(1) -- no pixel is touched
  if Controls.pressed("cross") then
    dither = not dither
    makeSwatches()
  end
end

function Engine.draw()
  screen:clear(Color.new(16, 14, 28))
  screen:blit(0, 0, plasma)
  for i, swatch in ipairs(swatches) do
    screen:blit(i * 118 - 109, 178, swatch)
    screen:drawText(font, swatch:format(), i * 118 - 55, 242, nil, nil, "center")
  end
  local hint = "Z: dithering is " .. (dither and "on" or "off")
  screen:drawText(font, hint, 240, 259, Color.new(150, 145, 190), nil, "center")
end
