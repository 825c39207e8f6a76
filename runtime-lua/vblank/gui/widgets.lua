-- The plain widget, and the simple ones made from it. A widget is the table of options that it was given.
local input = require "vblank.gui.input"
local theme = require "vblank.gui.theme"

local widgets = {}

---@class gui.Widget
---@field [integer] gui.Widget The children
---@field width? number|"rest" Pixels, or up to 1 a share of the parent. 1 unless given
---@field height? number|"rest" The same. It fits the content unless given
---@field x number With y, w and h, the box that the layout gave it
---@field y number
---@field w number
---@field h number
---@field hidden? boolean
---@field disabled? boolean
---@field focusable? boolean
---@field scrolls? boolean
---@field grab? fun(self: gui.Widget, dt: number) While the focus has this, it is called in place of all events
---@field draw? fun(self: gui.Widget, target: Image, focused: boolean)
---@field event? fun(self: gui.Widget, event: table): boolean? True keeps the event from moving the focus
local Widget = {}
Widget.__index = Widget

---The height that the widget's own content needs, given its width.
---@return number
function Widget.measure() return 0 end

---@return boolean
function Widget:contains(x, y)
  return x >= self.x and x < self.x + self.w and y >= self.y and y < self.y + self.h
end

---Sets `value`, and calls `onChange` if that changed it.
function Widget:change(value)
  if value == self.value then return end
  self.value = value
  input.sound("change")
  if self.onChange then self.onChange(value, self) end
end

---Makes a kind of widget from its defaults and methods, and returns the function that makes one.
---@param kind table
---@return fun(options?: table): gui.Widget
function widgets.define(kind)
  kind.__index = kind
  setmetatable(kind, Widget)
  return function(options) return setmetatable(options or {}, kind) end
end

---@return number height Of a control with one line of text
function widgets.rowHeight()
  return theme.font:lineHeight() + 2 * theme.padding
end

---Draws a control's background and its `text`.
function widgets.drawRow(self, target, focused, align)
  target:fillRectangle(self.x, self.y, self.w, self.h, focused and theme.focus or theme.control)
  if focused then target:strokeRectangle(self.x, self.y, self.w, self.h, theme.accent) end
  local x = self.x + (align == "center" and math.floor(self.w / 2) or theme.padding)
  local y = self.y + math.floor((self.h - theme.font:lineHeight()) / 2)
  target:drawText(theme.font, self.text or "", x, y, self.disabled and theme.dimText or theme.text, nil, align)
end

widgets.widget = widgets.define {}

local Panel = { padding = 10 }
local newPanel = widgets.define(Panel)

---@param options? table
---@return gui.Widget
function widgets.panel(options)
  local panel = newPanel(options)
  panel.gap = panel.gap or theme.gap
  return panel
end

function Panel:draw(target)
  target:fillRectangle(self.x + 3, self.y + 3, self.w, self.h, theme.shadow)
  target:fillRectangle(self.x, self.y, self.w, self.h, theme.panel)
  target:strokeRectangle(self.x, self.y, self.w, self.h, theme.border)
end

local Label = { text = "", align = "left" }
widgets.label = widgets.define(Label)

function Label:measure(width)
  local font = self.font or theme.font
  local lines = #font:wrap(self.text, math.max(width, 1))
  return math.max(lines * (font:lineHeight() + theme.lineGap) - theme.lineGap, 0)
end

function Label:draw(target)
  local font, color = self.font or theme.font, self.color or theme.text
  local width, spacing = math.max(self.w, 1), font:lineHeight() + theme.lineGap
  for index, line in ipairs(font:wrap(self.text, width)) do
    target:drawText(font, line, self.x, self.y + (index - 1) * spacing, color, width, self.align)
  end
end

local Button = { focusable = true, measure = widgets.rowHeight }
widgets.button = widgets.define(Button)

function Button:draw(target, focused)
  widgets.drawRow(self, target, focused, "center")
end

function Button:event(event)
  if event.action ~= "accept" then return false end
  input.sound("accept")
  if self.onPress then self.onPress(self) end
  return true
end

local Checkbox = { focusable = true, value = false, measure = widgets.rowHeight }
widgets.checkbox = widgets.define(Checkbox)

function Checkbox:draw(target, focused)
  widgets.drawRow(self, target, focused)
  local x, y = self.x + self.w - theme.padding - 12, self.y + math.floor(self.h / 2) - 6
  target:fillRectangle(x, y, 12, 12, theme.well)
  if self.value then target:strokePolyline({ x + 2, y + 6, x + 5, y + 9, x + 10, y + 3 }, theme.accent, 2) end
end

function Checkbox:event(event)
  if event.action ~= "accept" then return false end
  self:change(not self.value)
  return true
end

local Slider = { focusable = true, value = 0, min = 0, max = 1, measure = widgets.rowHeight }
widgets.slider = widgets.define(Slider)

---The left end and the length of the track, which leaves half of the row to any text.
function Slider:track()
  local start = self.text and math.floor(self.w / 2) or theme.padding + 2
  return self.x + start, self.w - start - theme.padding - 2
end

function Slider:draw(target, focused)
  widgets.drawRow(self, target, focused)
  local x, length = self:track()
  local y = self.y + math.floor(self.h / 2)
  local share = self.max > self.min and (self.value - self.min) / (self.max - self.min) or 0
  local filled = math.floor(length * math.max(0, math.min(share, 1)))
  target:fillRectangle(x, y - 2, length, 4, theme.well)
  target:fillRectangle(x, y - 2, filled, 4, theme.accent)
  target:fillRectangle(x + filled - 2, y - 5, 4, 10, theme.text)
end

function Slider:event(event)
  local x, length = self:track()
  local step, value = self.step or (self.max - self.min) / 10, nil
  if event.action == "left" then value = self.value - step end
  if event.action == "right" then value = self.value + step end
  local grabs = event.type == "mousedown" and event.button == "left"
  if (grabs or event.type == "mousemove" and self.isHeld) and (event.x >= x - 4 or self.isHeld) then
    value = self.min + (event.x - x) / length * (self.max - self.min)
  end
  if not value or step <= 0 then return false end
  value = self.min + math.floor((value - self.min) / step + 0.5) * step
  self:change(math.max(self.min, math.min(value, self.max)))
  return true
end

return widgets
