local pictures = {}

---@param colorAt fun(x: integer, y: integer): number, number, number, number
function pictures.data(width, height, colorAt)
  local data = love.image.newImageData(width, height)
  data:mapPixel(colorAt)
  return data
end

---Opaque, with hard edges, and different on each side.
function pictures.tilesData(width, height, blue)
  return pictures.data(width or 16, height or 16, function(x, y)
    local isDark = (math.floor(x / 4) + math.floor(y / 4)) % 2 == 0
    return x / (width or 16), y / (height or 16), isDark and 0 or blue or 1, 1
  end)
end

function pictures.tiles(filter, width, height)
  local image = love.graphics.newImage(pictures.tilesData(width, height))
  image:setFilter(filter or "linear")
  return image
end

---A disc that fades towards its rim.
function pictures.glow(filter)
  local image = love.graphics.newImage(pictures.data(16, 16, function(x, y)
    return 1, 0.4 + y / 30, x / 15, 1.6 - math.sqrt((x - 7.5) ^ 2 + (y - 7.5) ^ 2) / 5
  end))
  image:setFilter(filter or "linear")
  return image
end

---Calls back for each cell of a grid over the screen, with the origin at its corner.
function pictures.grid(columns, rows, items, draw)
  local g = love.graphics
  for index, item in ipairs(items) do
    g.push("all")
    local column, row = (index - 1) % columns, math.floor((index - 1) / columns)
    g.translate(column * g.getWidth() / columns, row * g.getHeight() / rows)
    draw(item, index)
    g.pop()
  end
end

return pictures
