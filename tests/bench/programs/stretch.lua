-- Prints the best milliseconds for each filter to enlarge 320x180 to 1280x720. It needs a window's real clock.
local small, large = Image.createEmpty(320, 180), Image.createEmpty(1280, 720)
local black = Color.new(0, 0, 0)
small:fillRectangle(0, 0, 320, 180, Color.new(255, 0, 0), Color.new(0, 255, 0), Color.new(0, 0, 255), black)
large:clear(black)

for _, filter in ipairs({ "nearest", "bilinear" }) do
  large:setFilter(filter)
  local best = math.huge
  for _ = 1, 40 do
    local start = os.clock()
    for _ = 1, 5 do large:draw(small, 0, 0, 0, 4) end
    best = math.min(best, 1000 * (os.clock() - start) / 5)
  end
  print(filter, best)
end
