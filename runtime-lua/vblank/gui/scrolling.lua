-- A widget with `scrolls` shows a part of children that are too tall for it. The layout sets its `maxScroll`.
local layout = require "vblank.gui.layout"
local theme = require "vblank.gui.theme"

local scrolling = {}

---The scrolling widgets around one, from the innermost. Nil if it is not in the tree.
---@param root gui.Widget
---@param widget gui.Widget?
---@return gui.Widget[]?
function scrolling.around(root, widget)
  if root == widget then return {} end
  for _, child in ipairs(root) do
    local found = not child.hidden and scrolling.around(child, widget)
    if found then
      if (root.maxScroll or 0) > 0 then found[#found + 1] = root end
      return found
    end
  end
end

---The top and the bottom of the part in which children show.
local function view(widget)
  local _, top, _, bottom = layout.sides(widget, "padding")
  return widget.y + top, widget.y + widget.h - bottom
end

---@return boolean moved
function scrolling.by(widget, pixels)
  local before = widget.scrollY
  widget.scrollY = math.max(0, math.min(before + math.floor(pixels), widget.maxScroll))
  layout.moveChildren(widget, 0, before - widget.scrollY)
  return widget.scrollY ~= before
end

---Scrolls the innermost widget around the focus that can, or else the root.
---@return boolean moved
function scrolling.near(root, focus, pixels)
  for _, widget in ipairs(scrolling.around(root, focus) or {}) do
    if scrolling.by(widget, pixels) then return true end
  end
  return (root.maxScroll or 0) > 0 and scrolling.by(root, pixels)
end

---Brings a widget into view. With `toward` -1 or 1, as much as fits of what is above or below it comes along.
function scrolling.reveal(root, widget, toward)
  for _, outer in ipairs(scrolling.around(root, widget) or {}) do
    local top, bottom = view(outer)
    scrolling.by(outer, toward * outer.maxScroll)
    scrolling.by(outer, math.max(widget.y + widget.h - bottom, 0))
    scrolling.by(outer, math.min(widget.y - top, 0))
  end
end

---Whether a height is in view for a widget.
function scrolling.shows(root, widget, y)
  for _, outer in ipairs(scrolling.around(root, widget) or {}) do
    local top, bottom = view(outer)
    if y < top or y >= bottom then return false end
  end
  return true
end

---Draws the bar, and the children that are in view.
---@param isMoving boolean A clip ignores the transform, so during a transition only whole children are drawn
function scrolling.draw(widget, target, isMoving, drawChild)
  local top, bottom = view(widget)
  local share = (bottom - top) / (bottom - top + widget.maxScroll)
  local x = widget.x + widget.w - 6
  target:fillRectangle(x, top, 3, bottom - top, theme.well)
  target:fillRectangle(x, top + widget.scrollY * share, 3, math.max((bottom - top) * share, 2), theme.dimText)
  target:push()
  if not isMoving then
    local left, y, width, height = target:clip()
    target:setClip(left, math.max(y, top), width, math.max(math.min(y + height, bottom) - math.max(y, top), 0))
  end
  for _, child in ipairs(widget) do
    local slack = not child.hidden and (isMoving and 0 or child.h)
    if slack and child.y + slack >= top and child.y + child.h - slack <= bottom then drawChild(child) end
  end
  target:pop()
end

return scrolling
