-- Wraps and aligns text in a box that changes its width, with colour codes, an inline image and hard or smooth edges.
local STORY = "The smith looks up. “A |00sword of embers|--? That will be |01@00 250|--, and a feather from the "
  .. "|02north wind|--.”\nGrüße · Καλημέρα · Привет"
local ALIGNMENTS = { "left", "center", "right" }
local title, body, small
local time, alignment, smooth = 0, 1, true

function Engine.init()
  title, body, small = Font.create8x8(), Font.createProportional(), Font.create8x8()
  title:setPixelSizes(0, 24)
  body:setPixelSizes(0, 16)
  body:setPalette(Palette.new({ Color.new(255, 120, 90), Color.new(255, 214, 90), Color.new(120, 210, 255) }))

  local coin = Image.createEmpty(13, 13)
  for y = 0, 12 do
    for x = 0, 12 do
      local radius = math.sqrt((x - 6) ^ 2 + (y - 6) ^ 2)
      coin:pixel(x, y, Color.fromHsl(0, 0, (radius > 3.5 and radius < 4.8) and 0.7 or 1, (6.8 - radius) * 255))
    end
  end
  body:setGlyph(0, coin)
end

function Engine.update(dt)
  time = time + dt
  if Controls.pressed("cross") then alignment = alignment % #ALIGNMENTS + 1 end
  if Controls.pressed("circle") then
    smooth = not smooth
    body:setSmooth(smooth)
  end
end

function Engine.draw()
  screen:clear(Color.new(18, 20, 36))
  screen:drawText(title, "THE FORGE", 243, 27, Color.new(110, 40, 50), nil, "center")
  screen:drawText(title, "THE FORGE", 240, 24, Color.fromHsl(0.55 + 0.2 * math.sin(time * 2), 1, 0.65), nil, "center")

  local width = 2 * math.floor(160 + 50 * math.sin(time * 0.7))
  local _, height = body:measure(STORY, width)
  local x, y = 240 - width / 2, 150 - math.floor(height / 2)
  screen:fillRect(x - 14, y - 12, width + 28, height + 24, Color.new(96, 106, 160))
  screen:fillRect(x - 12, y - 10, width + 24, height + 20, Color.new(34, 39, 68))
  screen:drawText(body, STORY, x, y, Color.new(232, 234, 246), width, ALIGNMENTS[alignment])

  local hint = "Z: " .. ALIGNMENTS[alignment] .. "   X: " .. (smooth and "smooth" or "hard")
  screen:drawText(small, hint, 240, 252, Color.new(130, 138, 180), nil, "center")
end
