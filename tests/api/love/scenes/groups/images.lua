local g = love.graphics
local pictures = require("pictures")

local function placements(image)
  local quad = g.newQuad(4, 2, 9, 11, image)
  g.draw(image, 4, 4)
  g.draw(image, 24.3, 4.6)
  g.draw(image, 48, 4, 0, 3, 2)
  g.draw(image, 150, 36, 0, -2, -2)
  g.draw(image, 160, 4, 0, 0.7)
  g.draw(image, 30, 60, 0.6, 2.5, 2, 8, 8)
  g.draw(image, 70, 46, 0, 2, 2, 0, 0, 0.5, 0.1)
  g.draw(image, quad, 130, 44, 0, 3)
  g.draw(image, quad, 170, 50)
  g.setColor(1, 0.6, 0.3, 0.6)
  g.draw(image, quad, love.math.newTransform(20, 90, -0.2, 3))
  g.draw(image, 60, 96)
  g.draw(image, 170, 100, 0, 3)
end

return function(scene)
  for _, filter in ipairs { "linear", "nearest" } do
    scene(filter .. "-images", function() placements(pictures.tiles(filter)) end)
    scene(filter .. "-sprites", function() placements(pictures.glow(filter)) end)
    scene(filter .. "-wraps", function()
      local wraps = {
        { "clamp" }, { "repeat" }, { "mirroredrepeat" }, { "clampzero" }, { "repeat", "clampzero" }, { "repeat" },
      }
      pictures.grid(3, 2, wraps, function(wrap, index)
        local image = pictures.tiles(filter, index == 6 and 16 or 12, index == 6 and 16 or 10)
        image:setWrap(unpack(wrap))
        g.draw(image, g.newQuad(-9, -7, 30, 30, image:getDimensions()), 2, 2, 0, 2)
      end)
    end)
  end

  scene("blend-modes", function()
    local glow = pictures.glow()
    g.draw(pictures.tiles(), 0, 0, 0, 12, 8)
    local modes = { "alpha", "add", "subtract", "screen", "replace", "none", "multiply", "lighten", "darken" }
    pictures.grid(6, 4, modes, function(mode, index)
      for row, alpha in ipairs { "premultiplied", index <= 6 and "alphamultiply" or nil } do
        g.setBlendMode(mode, alpha)
        g.setColor(1, 1, 1, 0.8)
        g.draw(glow, 0, row * 64 - 64, 0, 1.5)
        g.setColor(0.7, 0.4, 0.2, 0.5)
        g.rectangle("fill", 14, row * 64 - 50, 16, 16)
      end
    end)
  end)

  scene("densities", function()
    local tiles = pictures.tilesData(32, 32)
    local fine = g.newImage(tiles, { dpiscale = 2 })
    g.draw(fine, 4, 4, 0, 2)
    g.draw(fine, g.newQuad(2, 2, 8, 8, fine), 44, 4, 0, 4)
    g.draw(g.newImage(tiles), g.newQuad(0, 0, 48, 24, 64, 64), 84, 4)
    local mipmapped = g.newImage(pictures.tilesData(64, 64), { mipmaps = true })
    mipmapped:setMipmapFilter("nearest")
    for index, scale in ipairs { 0.6, 0.25, 0.125 } do g.draw(mipmapped, index * 44 - 40, 44, 0, scale) end
    local canvas = g.newCanvas(40, 30, { dpiscale = 2 })
    canvas:renderTo(function()
      g.setScissor(2, 2, 30, 24)
      g.circle("fill", 20, 15, 14)
      g.draw(fine, 4, 4)
      g.setScissor()
    end)
    g.draw(canvas, 110, 60, 0, 2)
    local layers = g.newArrayImage { tiles, pictures.tilesData(32, 32, 0.4) }
    layers:replacePixels(pictures.tilesData(8, 8), 2, 1, 4, 4)
    g.drawLayer(layers, 2, 4, 90)
    g.draw(layers, g.newQuad(0, 0, 16, 16, 2, layers), 44, 90)
  end)
end
