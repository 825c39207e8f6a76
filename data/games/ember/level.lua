-- Makes the map of level.txt, and lists the things that stand in it.
local hex = Color.fromHex
local level = {}

local SQUARE = { 0, 0, 16, 0, 16, 16, 0, 16 }
-- A letter, the outline that is drawn and collides, and the line that moss grows along.
local TILES = {
  { "#", SQUARE },
  { "top", SQUARE, { 0, 0, 16, 0 } },
  { "/", { 0, 16, 16, 0, 16, 16 }, { 0, 16, 16, 0 } },
  { "\\", { 0, 0, 16, 16, 0, 16 }, { 0, 0, 16, 16 } },
  { "a", { 0, 16, 16, 8, 16, 16 }, { 0, 16, 16, 8 } },
  { "b", { 0, 8, 16, 0, 16, 16, 0, 16 }, { 0, 8, 16, 0 } },
  { "c", { 0, 0, 16, 8, 16, 16, 0, 16 }, { 0, 0, 16, 8 } },
  { "d", { 0, 8, 16, 16, 0, 16 }, { 0, 8, 16, 16 } },
  { "=", { 0, 0, 16, 0, 16, 4, 0, 4 } },
}

local function paintTile(sheet, left, letter, outline, moss)
  sheet:push()
  sheet:translate(left, 0)
  sheet:beginMask()
  sheet:fillPolygon(outline, hex "#fff")
  sheet:endMask()
  if letter == "=" then
    sheet:fillRectangle(0, 0, 15, 4, hex "#d9a066", hex "#8a5a35")
  else
    sheet:fillRectangle(0, 0, 16, 16, hex "#3a3452")
    for _, stone in ipairs { { 0, 1, 9, 6 }, { 10, 0, 6, 7 }, { 1, 8, 5, 7 }, { 7, 8, 8, 7 } } do
      sheet:fillRoundedRectangle(stone[1], stone[2], stone[3], stone[4], 2, hex "#4c4568")
    end
  end
  if moss then
    sheet:strokePolyline(moss, hex "#3f8a6b", 9)
    sheet:strokePolyline(moss, hex "#7fd99a", 4)
  end
  sheet:pop()
end

---@return Tilemap map
---@return { letter: string, x: number, y: number }[] things Each is at the middle of its cell's floor.
function level.load()
  local rows, things, numbers = {}, {}, {}
  for line in Engine.readText("level.txt"):gmatch("[^\n]+") do rows[#rows + 1] = line end
  local sheet = Image.createEmpty(16 * #TILES, 16)
  sheet:setLineCap("square")
  local map = Tilemap.new(#rows[1], #rows, sheet, 16, 16)
  for number, tile in ipairs(TILES) do
    paintTile(sheet, 16 * number - 16, table.unpack(tile))
    map:setTileShape(number, tile[1] == "=" and "oneWay" or "solid", tile[2])
    numbers[tile[1]] = number
  end
  for row, line in ipairs(rows) do
    for column, letter in line:gmatch("()(%S)") do
      local above = row > 1 and rows[row - 1]:sub(column, column) or "#"
      local number = numbers[letter == "#" and not numbers[above] and "top" or letter]
      if number then map:setTile(1, column - 1, row - 1, number) end
      if not number then things[#things + 1] = { letter = letter, x = 16 * column - 8, y = 16 * row } end
    end
  end
  return map, things
end

return level
