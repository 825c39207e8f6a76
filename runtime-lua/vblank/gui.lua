-- Menus and dialogs: a stack of screens, each a tree of widgets, worked by the pad, the keyboard and the mouse.
local controls = require "vblank.gui.controls"
local input = require "vblank.gui.input"
local layout = require "vblank.gui.layout"
local scrolling = require "vblank.gui.scrolling"
local theme = require "vblank.gui.theme"
local transitions = require "vblank.gui.transitions"
local widgets = require "vblank.gui.widgets"

local gui = {
  theme = theme,
  transitions = transitions,
  widget = widgets.widget,
  panel = widgets.panel,
  label = widgets.label,
  button = widgets.button,
  checkbox = widgets.checkbox,
  slider = widgets.slider,
  list = require "vblank.gui.list",
  textField = require "vblank.gui.textfield",
}

---@class gui.Screen
---@field root gui.Widget
---@field focus? gui.Widget
---@field held? gui.Widget Where the mouse button went down
---@field revealed? gui.Widget The focus that was last scrolled to
---@field height? number Of the root, when that was
---@field shown number From 0, hidden, to 1, in place
---@field isNew boolean

---@type gui.Screen[]
local stack = {}
---@type gui.Screen[] Screens that are closed, and still on their way out
local leaving = {}

---A centred panel of `title` and rows. A row is a widget, or `{ text, onPress }` for a button.
---@param options table
---@return gui.Widget
function gui.menu(options)
  local menu = { width = 200, centerX = true, centerY = true, scrolls = true }
  for key, value in pairs(options) do menu[key] = value end
  for index, row in ipairs(options) do
    if not getmetatable(row) then menu[index] = gui.button { text = row[1], onPress = row[2] } end
  end
  if menu.title then
    table.insert(menu, 1, gui.label { text = menu.title, align = "center", color = theme.accent, marginBottom = 4 })
  end
  return gui.panel(menu)
end

---A menu in which the player rebinds actions, and which saves the choice.
---@param options? table As for `gui.menu`. The rows are actions, or `{ action, text }`: all of them, unless given
---@return gui.Widget
function gui.controlsMenu(options)
  return gui.menu(controls(options or {}, gui.pop))
end

---Lays a screen out, and scrolls to its focus if that has moved.
---@param entry gui.Screen
---@param target Image
local function place(entry, target)
  local root, focus = entry.root, entry.focus
  layout.root(root, target:width(), target:height())
  if focus and (focus ~= entry.revealed or root.h ~= entry.height) then
    local all = input.focusable(root)
    scrolling.reveal(root, focus, focus == all[1] and -1 or focus == all[#all] and 1 or 0)
  end
  entry.revealed, entry.height = focus, root.h
end

---Opens a screen over the others.
---@param root gui.Widget
---@return gui.Widget root
function gui.push(root)
  if type(root) ~= "table" or not root.measure then error("gui.push needs a widget, such as gui.menu { ... }", 2) end
  for _, name in ipairs { root.enter or theme.enter, root.leave or theme.leave } do
    if not transitions[name] then error("unknown transition '" .. tostring(name) .. "'", 2) end
  end
  layout.root(root, screen:width(), screen:height())
  stack[#stack + 1] = { root = root, focus = input.focusable(root)[1], shown = 0, isNew = true }
  place(stack[#stack], screen)
  return root
end

---Closes the top screen, if there is one.
function gui.pop()
  leaving[#leaving + 1] = table.remove(stack)
end

---Closes every screen at once, without a transition.
function gui.clear()
  stack, leaving = {}, {}
end

---@return gui.Widget? root The top screen's
function gui.top()
  return stack[1] and stack[#stack].root
end

---@return gui.Widget? widget The one that has the focus
function gui.focus()
  return stack[1] and stack[#stack].focus
end

---@param widget gui.Widget One on the top screen
function gui.setFocus(widget)
  if not stack[1] then error("gui.setFocus needs an open screen", 2) end
  stack[#stack].focus = widget
end

---Moves transitions on, and gives this step's input to the top screen.
---@param dt number
---@return boolean wasOpen Whether a screen took the input, so that the game should leave it alone
function gui.update(dt)
  local step = theme.seconds > 0 and dt / theme.seconds or 1
  for index = #leaving, 1, -1 do
    leaving[index].shown = leaving[index].shown - step
    if leaving[index].shown <= 0 then table.remove(leaving, index) end
  end
  local top = stack[#stack]
  if not top then return false end
  top.shown = math.min(top.shown + step, 1)
  if top.focus and top.focus.grab then
    top.focus:grab(dt)
    return true
  end
  -- The press that opened a screen must not also work it.
  local events = top.isNew and {} or input.events(top)
  top.isNew = false
  for _, event in ipairs(events) do
    input.handle(top, event)
    if stack[#stack] ~= top then break end
  end
  return true
end

local function drawWidget(widget, target, entry)
  if widget.hidden then return end
  if widget.draw then widget:draw(target, widget == entry.focus) end
  if (widget.maxScroll or 0) > 0 then
    return scrolling.draw(widget, target, entry.shown < 1, function(child) drawWidget(child, target, entry) end)
  end
  for _, child in ipairs(widget) do drawWidget(child, target, entry) end
end

local function drawScreen(entry, target, transition)
  place(entry, target)
  target:push()
  if entry.shown < 1 then transitions[transition](target, 1 - (1 - entry.shown) ^ 2, entry.root) end
  drawWidget(entry.root, target, entry)
  target:pop()
end

---Draws the top screen, and those beneath it for as long as each is an `overlay`.
---@param target? Image The screen, unless given
function gui.draw(target)
  target = target or screen
  local first = math.max(#stack, 1)
  while first > 1 and stack[first].root.overlay do first = first - 1 end
  for index = first, #stack do drawScreen(stack[index], target, stack[index].root.enter or theme.enter) end
  for _, entry in ipairs(leaving) do drawScreen(entry, target, entry.root.leave or theme.leave) end
end

return gui
