-- The console's picture and the settings that all of its drawing shares.
local COLORS = {
  0x10101c, 0x262b52, 0x63305e, 0x1f6b5a, 0x96553c, 0x565a70, 0xa9b0c2, 0xfaf6ea,
  0xe0384c, 0xf58f34, 0xfadc50, 0x5cc85a, 0x3f9be8, 0x8068c8, 0xf585b0, 0xf7c9a0,
}

-- `revision` counts the changes that give sprites other colours.
local display = { revision = 0 }

---Makes a new picture, and resets every setting.
---@param options? { width?: integer, height?: integer, palette?: Palette, font?: Font }
function display.init(options)
  options = options or {}
  local palette = options.palette
  if not palette then
    palette = Palette.new(#COLORS)
    for index, rgb in ipairs(COLORS) do palette:set(index - 1, Color.new(rgb >> 16, rgb >> 8 & 255, rgb & 255)) end
  end
  display.image = Image.createEmpty(options.width or 256, options.height or 192)
  display.image:clear(palette:get(0))
  display.palette, display.font = palette, options.font or Font.create8x8()
  display.x, display.y, display.pen = 0, 0, math.min(7, palette:size() - 1)
  display.resetSwaps()
end

function display.resetSwaps()
  display.drawSwaps, display.showSwaps, display.clear = {}, {}, {}
  display.revision = display.revision + 1
end

---Indexes wrap round, so that any number is a colour.
---@param index number
---@return integer
function display.wrap(index)
  if type(index) ~= "number" then error("a console colour is a number, not a " .. type(index), 0) end
  return math.floor(index) % display.palette:size()
end

---Returns the colour that an index draws in, or without one the pen's.
---@param index? number
---@return Color
function display.ink(index)
  index = display.wrap(index or display.pen)
  return display.palette:get(display.drawSwaps[index] or index)
end

---Returns the pixel on which a point lands under the camera.
---@param x number
---@param y number
---@return integer x, integer y
function display.place(x, y)
  return math.floor(x) - math.floor(display.x), math.floor(y) - math.floor(display.y)
end

---Returns where, and how much enlarged, the picture fits on a target.
---@param target Image
---@return integer x, integer y, number scale
function display.fit(target)
  local width, height = display.image:width(), display.image:height()
  local scale = math.min(target:width() / width, target:height() / height)
  if scale > 1 then scale = math.floor(scale) end
  return (target:width() - width * scale) // 2, (target:height() - height * scale) // 2, scale
end

---Returns the picture as the player sees it.
---@return Image
function display.shown()
  if not next(display.showSwaps) then return display.image end
  local image, palette = display.image:convert("8bit", { palette = display.palette }), display.palette:copy()
  for from, to in pairs(display.showSwaps) do palette:set(from, display.palette:get(to)) end
  image:setPalette(palette)
  return image
end

display.init()
return display
