-- Turns the engine's events into moves of the focus and calls of a widget's `event`.
local scrolling = require "vblank.gui.scrolling"
local theme = require "vblank.gui.theme"

local input = {}

local DIRECTIONS = { left = { -1, 0 }, right = { 1, 0 }, up = { 0, -1 }, down = { 0, 1 } }
local NEIGHBOURS = { left = "focusLeft", right = "focusRight", up = "focusUp", down = "focusDown" }
local BUTTONS = { cross = "accept", start = "accept", circle = "back" }
local SCROLL_STEP = 24
local KEYS = { space = "accept", enter = "accept", escape = "back", tab = "next" }

---@param name "move"|"accept"|"change"|"back"
function input.sound(name)
  if theme.onSound then theme.onSound(name) end
end

---The widgets that can take the focus, in the order of the tree.
---@param widget gui.Widget
---@return gui.Widget[]
function input.focusable(widget, found)
  found = found or {}
  if widget.hidden or widget.disabled then return found end
  if widget.focusable then found[#found + 1] = widget end
  for _, child in ipairs(widget) do input.focusable(child, found) end
  return found
end

---This step's events, followed by what they mean: `{ type = "action", action = "accept" }` and the like.
---@param entry gui.Screen
---@return table[]
function input.events(entry)
  local events, actions, seen = Engine.events(), {}, {}
  local takesText, isTyping = entry.focus and entry.focus.takesText, false
  for _, event in ipairs(events) do
    -- Letter keys also work the pad, which must not happen while they spell a name.
    if takesText and event.type == "keydown" and not DIRECTIONS[event.key] then isTyping = true end
  end
  for _, event in ipairs(events) do
    local action
    if event.type == "buttondown" and not isTyping then
      action = DIRECTIONS[event.button] and event.button or not event.isRepeat and BUTTONS[event.button]
    elseif event.type == "keydown" and not event.isRepeat and not (takesText and event.key == "space") then
      action = KEYS[event.key]
    end
    if action and not seen[action] then -- Enter is both a key and a button.
      seen[action] = true
      actions[#actions + 1] = { type = "action", action = action }
    end
  end
  for _, action in ipairs(actions) do events[#events + 1] = action end
  return events
end

local function gapBetween(start, length, otherStart, otherLength)
  return math.max(otherStart - start - length + 1, start - otherStart - otherLength + 1, 0)
end

---The nearest widget in a direction, or else the farthest the other way, so that menus wrap round.
local function neighbour(from, direction, candidates)
  local dx, dy = DIRECTIONS[direction][1], DIRECTIONS[direction][2]
  local best, bestCost = nil, math.huge
  for _, to in ipairs(candidates) do
    local gapX, gapY = gapBetween(from.x, from.w, to.x, to.w), gapBetween(from.y, from.h, to.y, to.h)
    local ahead = (to.x - from.x) * dx + (to.y - from.y) * dy
    local cost = ahead + 4 * (dx == 0 and gapX or gapY) + (ahead > 0 and 0 or 1e6)
    if (dx == 0 and gapY or gapX) > 0 and cost < bestCost then best, bestCost = to, cost end
  end
  return best
end

local function moveFocus(entry, widget)
  if not widget or widget == entry.focus then return end
  entry.focus = widget
  input.sound("move")
end

local function widgetAt(root, candidates, x, y)
  for index = #candidates, 1, -1 do
    local widget = candidates[index]
    if widget:contains(x, y) and scrolling.shows(root, widget, y) then return widget end
  end
end

local function indexOf(list, wanted)
  for index, item in ipairs(list) do
    if item == wanted then return index end
  end
end

local function send(widget, event)
  return widget and widget.event and widget:event(event)
end

local function handleMouse(entry, event, candidates)
  local under, held = widgetAt(entry.root, candidates, event.x, event.y), entry.held
  if not held then moveFocus(entry, under) end
  -- Scrolling to a row would move it from under the pointer.
  if under == entry.focus then entry.revealed = under end
  send(held or under, event)
  if event.button ~= "left" then return end
  entry.held = event.type == "mousedown" and under or nil
  if held then held.isHeld = false end
  if entry.held then entry.held.isHeld = true end
  if event.type == "mouseup" and held == under then send(held, { type = "action", action = "accept" }) end
end

---@param entry gui.Screen
---@param event table
function input.handle(entry, event)
  local root, candidates = entry.root, input.focusable(entry.root)
  for index = #candidates, 1, -1 do
    if not candidates[index].w then table.remove(candidates, index) end -- Added since the last layout.
  end
  if not indexOf(candidates, entry.focus) then entry.focus = candidates[1] end
  if event.type:find("^mouse") then return handleMouse(entry, event, candidates) end

  local focus, action = entry.focus, event.action
  if send(focus, event) or (root ~= focus and send(root, event)) then return end
  if action == "back" and root.onBack then
    input.sound("back")
    root.onBack(root)
  elseif focus and action == "next" then
    moveFocus(entry, candidates[(indexOf(candidates, focus) or 0) % #candidates + 1])
  elseif event.type == "wheel" then
    scrolling.near(root, focus, -event.dy * SCROLL_STEP)
  elseif DIRECTIONS[action] then
    local dy, to = DIRECTIONS[action][2], focus and (focus[NEIGHBOURS[action]] or neighbour(focus, action, candidates))
    -- What lies beyond the last row, such as a long text, scrolls by before the focus wraps round.
    local isLast = not to or (to.y - focus.y) * dy < 0
    if not (isLast and scrolling.near(root, focus, dy * SCROLL_STEP)) then moveFocus(entry, to) end
  end
end

return input
