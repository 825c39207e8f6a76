-- A scrolling Tiled map with animated water, where a click finds a path around whatever is solid.
local BRIDGE, WALKER, DOT = 6, 9, 10
local map = Tilemap.load("river.tmx")
local start = map:objects({ name = "start" })[1]
local x, y, path = start.x, start.y, {}

local function walkTo(column, row)
  local fromColumn, fromRow = map:cellAt(x, y)
  path = map:findPath(fromColumn, fromRow, column, row, { diagonal = true }) or path
end

local function camera()
  local width, height = map:pixelSize()
  local left, top = math.min(x - 240, width - 480), math.min(y - 136, height - 272)
  return math.floor(math.max(left, 0)), math.floor(math.max(top, 0))
end

function Engine.init()
  -- A cell is solid if any of its tiles is, and the bridges lie over water.
  for _, cell in ipairs(map:findTiles(BRIDGE)) do map:setSolid(cell.x, cell.y, false) end
  walkTo(21, 14)
end

function Engine.update(dt)
  map:update(dt)
  if Mouse.pressed("left") then
    local left, top = camera()
    local mouseX, mouseY = Mouse.position()
    walkTo(map:cellAt(left + mouseX, top + mouseY))
  end
  if not path[1] then return end
  local toX, toY = map:cellCenter(path[1].x, path[1].y)
  local distance, step = math.sqrt((toX - x) ^ 2 + (toY - y) ^ 2), 70 * dt
  if distance <= step then
    table.remove(path, 1)
  else
    x, y = x + (toX - x) * step / distance, y + (toY - y) * step / distance
  end
end

function Engine.draw()
  local left, top = camera()
  map:draw(screen, -left, -top)
  for _, cell in ipairs(path) do map:drawTile(screen, DOT, cell.x * 16 - left, cell.y * 16 - top) end
  map:drawTile(screen, WALKER, x - left - 8, y - top - 12)
  screen:fillRect(0, 256, 480, 16, Color.new(30, 36, 50))
  screen:print(8, 260, "Click where to go", Color.new(255, 255, 255))
end
