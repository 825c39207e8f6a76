-- Gives each widget its box: x, y, w and h. Children flow from left to right, and wrap into rows.
local layout = {}

---Reads the four sides of "padding" or "margin": left, top, right, bottom.
local function sides(widget, name)
  local all = widget[name] or 0
  return widget[name .. "Left"] or all, widget[name .. "Top"] or all,
    widget[name .. "Right"] or all, widget[name .. "Bottom"] or all
end

layout.sides = sides

---A size up to 1 is a share of the whole, "rest" is what is still free, and any other is pixels.
local function pixels(size, whole, free)
  if size == "rest" then return math.max(free, 0) end
  return size and size <= 1 and math.floor(size * whole) or size
end

local function move(widget, dx, dy)
  widget.x, widget.y = widget.x + dx, widget.y + dy
  for _, child in ipairs(widget) do
    if not child.hidden then move(child, dx, dy) end
  end
end

function layout.moveChildren(widget, dx, dy)
  for _, child in ipairs(widget) do
    if not child.hidden then move(child, dx, dy) end
  end
end

local flow

---Sizes a widget whose width is known, with its corner at 0, 0. Without a height it fits its content.
local function size(widget, width, height, room)
  local left, top, right, bottom = sides(widget, "padding")
  widget.x, widget.y, widget.w = 0, 0, width
  local used = flow(widget, width - left - right, (height or room) - top - bottom, not height)
  widget.h = height or math.max(used, widget:measure(width)) + top + bottom
  if widget.scrolls then
    widget.h = height or math.min(widget.h, room)
    widget.maxScroll = math.max(used + top + bottom - widget.h, 0)
    widget.scrollY = math.min(widget.scrollY or 0, widget.maxScroll)
    top = top - widget.scrollY
  elseif widget.maxScroll then
    widget.maxScroll = nil
  end
  layout.moveChildren(widget, left, top)
end

---Places the children in an area, and returns the height of their rows.
function flow(parent, width, height, fitsContent)
  local gap = parent.gap or 0
  local rowLeft, rowRight, rowTop, used = 0, width, 0, 0
  local anchored = {}
  for index, child in ipairs(parent) do
    if type(child) ~= "table" or not child.measure then error("child " .. index .. " is not a widget", 0) end
    if not child.hidden then
      local left, top, right, bottom = sides(child, "margin")
      local inRow = not (child.centerY or child.bottom)
      -- Shares include the margins and one gap, so that two halves fill a row.
      local wanted = child.width or 1
      local outer = pixels(wanted, width + gap, rowRight - rowLeft)
      if wanted ~= "rest" then outer = outer + (wanted <= 1 and -gap or left + right) end
      local rowHasWidgets = rowLeft > 0 or rowRight < width
      if inRow and rowHasWidgets and (child.newRow or child.centerX or outer > rowRight - rowLeft or outer <= 0) then
        rowLeft, rowRight, rowTop = 0, width, used + gap
        if wanted == "rest" then outer = width end
      end
      local room = height - top - bottom
      size(child, outer - left - right, pixels(child.height, room, room - rowTop), room)

      local x = inRow and rowLeft or 0
      if child.right then x = (inRow and rowRight or width) - outer end
      if child.centerX then x = math.floor((width - outer) / 2) end
      move(child, x + left, top + (inRow and rowTop or 0))
      if inRow then
        if child.right then rowRight = x - gap else rowLeft = child.centerX and width or x + outer + gap end
        used = math.max(used, child.y + child.h + bottom)
      else
        anchored[#anchored + 1] = { child = child, height = child.h + top + bottom }
      end
    end
  end
  for _, entry in ipairs(anchored) do used = math.max(used, entry.height) end
  for _, entry in ipairs(anchored) do
    local free = (fitsContent and used or height) - entry.height
    move(entry.child, 0, entry.child.bottom and free or math.floor(free / 2))
  end
  return used
end

---Lays out a tree in an area of this size.
---@param root gui.Widget
---@param width number
---@param height number
function layout.root(root, width, height)
  flow({ root }, width, height, false)
end

return layout
