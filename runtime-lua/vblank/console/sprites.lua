-- The console's sprite sheet, and its map of sprite numbers.
local display = require "vblank.console.display"

local sprites = {}
-- An index beyond a palette's end is transparent.
local CLEAR = 255
local sheet, size, hasClearPixels, painted
local cells, mapWidth, mapHeight, flags = {}, 0, 0, {}

---Cuts an image into sprites, numbered from 0, and matches its colours with the palette.
---@param image Image
---@param side? integer 8 unless given.
function sprites.defineSprites(image, side)
  side = side or 8
  if side < 1 or side > image:width() then
    error(("a sprite's size must be from 1 to the sheet's width, %d, not %s"):format(image:width(), side), 2)
  end
  local palette, indexOf = display.palette, {}
  size, hasClearPixels, painted = side, false, nil
  local indexes = image:getPixels():gsub("....", function(pixel)
    if not indexOf[pixel] then
      local r, g, b, a = pixel:byte(1, 4)
      local isClear = a < 128 and palette:size() <= CLEAR
      hasClearPixels = hasClearPixels or isClear
      indexOf[pixel] = string.char(isClear and CLEAR or a < 128 and 0 or palette:nearest(Color.new(r, g, b)))
    end
    return indexOf[pixel]
  end)
  sheet = image:convert("8bit", { palette = palette })
  sheet:setIndexes(indexes)
end

-- The sheet under the present swaps.
local function paintedSheet()
  if not sheet then error("there are no sprites: give defineSprites a sheet", 3) end
  if painted ~= display.revision then
    local palette = display.palette:copy()
    for index = 0, palette:size() - 1 do
      local isClear = display.clear[index]
      if isClear == nil then isClear = index == 0 and not hasClearPixels end
      palette:set(index, isClear and Color.new(0, 0, 0, 0) or display.ink(index))
    end
    sheet:setPalette(palette)
    painted = display.revision
  end
  return sheet
end

---Makes a colour of the sprites clear, or solid. Given nothing, it undoes all such changes.
---@type fun(color?: integer, isClear?: boolean)
function sprites.palt(color, isClear)
  if color then display.clear[display.wrap(color)] = isClear or false else display.clear = {} end
  display.revision = display.revision + 1
end

local function stretch(image, fromX, fromY, fromWidth, fromHeight, x, y, width, height, flipX, flipY)
  x, y = display.place(x, y)
  display.image:drawRegion(image, fromX, fromY, fromWidth, fromHeight, flipX and x + width or x,
    flipY and y + height or y, 0, (flipX and -width or width) / fromWidth, (flipY and -height or height) / fromHeight)
end

local function drawSprite(image, number, x, y, width, height, flipX, flipY)
  local columns = image:width() // size
  stretch(image, number % columns * size, number // columns * size, width, height, x, y, width, height, flipX, flipY)
end

---Draws a sprite with its top left corner at x, y, or a block that is so many sprites across and down.
---@type fun(number: integer, x: number, y: number, across?: number, down?: number, flipX?: boolean, flipY?: boolean)
function sprites.spr(number, x, y, across, down, flipX, flipY)
  local image = paintedSheet()
  local width, height = math.floor((across or 1) * size), math.floor((down or 1) * size)
  drawSprite(image, math.floor(number), x or 0, y or 0, width, height, flipX, flipY)
end

---Draws a rectangle of the sheet's pixels, stretched if it is given a width and a height.
function sprites.sspr(fromX, fromY, fromWidth, fromHeight, x, y, width, height, flipX, flipY)
  stretch(paintedSheet(), fromX, fromY, fromWidth, fromHeight, x, y, width or fromWidth, height or fromHeight,
    flipX, flipY)
end

---Returns one of a sprite's flags, 0 to 7, or all of them as a number.
---@type fun(number: integer, flag?: integer): boolean|integer
function sprites.fget(number, flag)
  local bits = flags[number] or 0
  if flag then return bits >> flag & 1 == 1 end
  return bits
end

---Sets one of a sprite's flags, or without `isOn` all of them from a number.
---@type fun(number: integer, flag: integer, isOn?: boolean)
function sprites.fset(number, flag, isOn)
  if isOn == nil then
    flags[number] = flag & 255
  else
    flags[number] = sprites.fget(number) & ~(1 << flag) | (isOn and 1 << flag or 0)
  end
end

---Returns the sprite in a cell of the map, or 0 for none.
---@type fun(column: number, row: number): integer
function sprites.mget(column, row)
  local line = cells[math.floor(row)]
  return line and line[math.floor(column)] or 0
end

---Puts a sprite in a cell. The map grows to hold it.
---@type fun(column: number, row: number, number: integer)
function sprites.mset(column, row, number)
  if type(number) ~= "number" then error("a cell holds a sprite's number, not a " .. type(number), 2) end
  column, row = math.floor(column), math.floor(row)
  cells[row] = cells[row] or {}
  cells[row][column] = math.floor(number)
  mapWidth, mapHeight = math.max(mapWidth, column + 1), math.max(mapHeight, row + 1)
end

---Replaces the map with rows of sprite numbers. The first is cell 0, 0.
---@param rows integer[][]
function sprites.defineMap(rows)
  cells, mapWidth, mapHeight = {}, 0, 0
  for row, line in ipairs(rows) do
    if type(line) ~= "table" then error(("row %d of the map is a %s, not a list"):format(row, type(line)), 2) end
    for column, number in ipairs(line) do sprites.mset(column - 1, row - 1, number) end
  end
end

---Draws cells of the map, by default all, with the first at x, y. With `layer`, only sprites that have all those flags.
---@type fun(column?: integer, row?: integer, x?: number, y?: number, across?: integer, down?: integer, layer?: integer)
function sprites.map(column, row, x, y, across, down, layer)
  local image = paintedSheet()
  column, row, x, y, layer = math.floor(column or 0), math.floor(row or 0), x or 0, y or 0, layer or 0
  local left, top = display.place(x, y)
  local lastColumn = math.min((across or mapWidth - column) - 1, (display.image:width() - left) // size)
  local lastRow = math.min((down or mapHeight - row) - 1, (display.image:height() - top) // size)
  for j = math.max(-top // size, 0), lastRow do
    for i = math.max(-left // size, 0), lastColumn do
      local number = sprites.mget(column + i, row + j)
      if number ~= 0 and sprites.fget(number) & layer == layer then
        drawSprite(image, number, x + i * size, y + j * size, size, size)
      end
    end
  end
end

return sprites
