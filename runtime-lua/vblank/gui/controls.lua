-- The rows of the menu in which a player rebinds actions.
local input = require "vblank.gui.input"
local theme = require "vblank.gui.theme"
local widgets = require "vblank.gui.widgets"

-- A player with only a gamepad has no Escape, and cancels by waiting.
local TIMEOUT = 5
local NAMES = {
  ["leftx-"] = "Stick left", ["leftx+"] = "Stick right", ["lefty-"] = "Stick up", ["lefty+"] = "Stick down",
  ["rightx-"] = "R stick left", ["rightx+"] = "R stick right",
  ["righty-"] = "R stick up", ["righty+"] = "R stick down",
  ltrigger = "L1", rtrigger = "R1", ltrigger2 = "L2", rtrigger2 = "R2", lstick = "L3", rstick = "R3",
}

local function capitalised(text)
  return (text:gsub("^%l", string.upper))
end

local function isGamepad(binding)
  return not (binding:find("^key:") or binding:find("^mouse:"))
end

---An action's bindings on the gamepad or off it, and its others.
local function split(action, onGamepad)
  local these, others = {}, {}
  for _, binding in ipairs(Controls.bindings(action, true)) do
    table.insert(isGamepad(binding) == onGamepad and these or others, binding)
  end
  return these, others
end

local function describe(action, onGamepad)
  local names = split(action, onGamepad)
  for index, binding in ipairs(names) do
    local name = binding:match("[^:]*$")
    names[index] = binding:find("^mouse:") and "Mouse " .. name or NAMES[name] or capitalised(name)
  end
  return names[1] and table.concat(names, ", ") or "-"
end

---Gives a row's action a binding. Another row that had it, and has nothing else there, gets the old one.
local function assign(row, binding)
  local onGamepad = isGamepad(binding)
  local old, kept = split(row.name, onGamepad)
  -- An action that answers to any gamepad goes on doing so.
  if not (old[1] or ""):find("^gamepad%d") then binding = binding:gsub("^gamepad%d+", "gamepad") end
  for _, other in ipairs(row.rows) do
    local these, others = split(other.name, onGamepad)
    local count = #others
    for _, its in ipairs(these) do
      if its ~= binding then others[#others + 1] = its end
    end
    if other ~= row and #others < count + #these then
      if #others == count then others[count + 1] = old[1] ~= binding and old[1] or old[2] end
      Controls.rebind(other.name, others)
    end
  end
  table.insert(kept, onGamepad and #kept + 1 or 1, binding)
  Controls.rebind(row.name, kept)
end

local function listen(row, dt)
  local binding = Controls.firstPressed()
  row.secondsLeft = row.secondsLeft - dt
  if not binding and row.secondsLeft > 0 then return end
  row.grab = nil
  if not binding or binding == "key:escape" then return input.sound("back") end
  assign(row, binding)
  input.sound("change")
end

local Row = { focusable = true, measure = widgets.rowHeight }
local newRow = widgets.define(Row)

function Row:event(event)
  if event.action ~= "accept" then return false end
  input.sound("accept")
  self.grab, self.secondsLeft = listen, TIMEOUT
  return true
end

function Row:draw(target, focused)
  local font, third = theme.font, math.floor(self.w / 3)
  local y = self.y + math.floor((self.h - font:lineHeight()) / 2)
  local function cell(column, columns, text, color)
    local line = font:wrap(text, math.max(third * columns - theme.padding, 1))[1] or ""
    target:drawText(font, (line:gsub(",%s*$", "")), self.x + theme.padding + column * third, y, color)
  end
  widgets.drawRow(self, target, focused)
  cell(0, 1, self.label, theme.text)
  if self.grab then return cell(1, 2, self.prompt .. " " .. math.ceil(self.secondsLeft), theme.accent) end
  cell(1, 1, describe(self.name, false), theme.accent)
  cell(2, 1, describe(self.name, true), theme.accent)
end

---@param options table
---@param close fun()
---@return table menu The options for `gui.menu`
return function(options, close)
  local menu = { title = "Controls", width = math.min(screen:width() - 16, 400), onBack = close }
  for key, value in pairs(options) do menu[key] = value end
  local rows = {}
  for index, entry in ipairs(options[1] and options or Controls.actions()) do
    local name, label = entry, nil
    if type(entry) == "table" then name, label = entry[1], entry[2] end
    local exists, problem = pcall(Controls.bindings, name)
    if not exists then error("row " .. index .. " needs an action " .. problem:match("%b()$"), 3) end
    rows[index] = newRow {
      name = name, label = label or capitalised(name), rows = rows, prompt = menu.prompt or "Press a key or button",
    }
    menu[index] = rows[index]
  end
  local function reset()
    for _, row in ipairs(rows) do Controls.rebind(row.name, nil) end
  end
  menu[#rows + 1] = widgets.button { text = menu.resetText or "Reset", width = 0.5, onPress = reset }
  menu[#rows + 2] = widgets.button { text = menu.backText or "Back", width = 0.5, onPress = menu.onBack }
  return menu
end
