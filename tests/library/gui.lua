local gui = require "vblank.gui"

local function box(widget) return { widget.x, widget.y, widget.w, widget.h } end
local function step(...)
  local events, real = { ... }, Engine.events
  Engine.events = function() return events end
  local wasOpen = gui.update(1)
  Engine.events = real
  return wasOpen
end
local function press(button) return step { type = "buttondown", button = button } end
local function mouse(kind, x, y)
  step { type = "mouse" .. kind, button = kind ~= "move" and "left" or nil, x = x, y = y }
end
local function open(root)
  gui.clear()
  gui.push(root)
  step()
  return root
end

test("shares, floats, margins and padding", function()
  local w = gui.widget
  local root = open(w { width = 220, height = 120, padding = 10, gap = 4, centerX = true,
    w { width = 0.5, height = 20 }, w { width = 0.5, height = 10 },
    w { width = 30, height = 10, right = true }, w { width = 20, height = 10, marginLeft = 5 },
    w { hidden = true }, w { width = "rest", height = 10 },
    w { width = 10, height = "rest", newRow = true }, w { width = 10, height = 0.1, bottom = true, right = true },
  })
  equal({ box(root), box(root[1]), box(root[2]) }, { { 130, 0, 220, 120 }, { 140, 10, 98, 20 }, { 242, 10, 98, 10 } })
  equal({ box(root[3]), box(root[4]), box(root[6]) },
    { { 310, 34, 30, 10 }, { 145, 34, 20, 10 }, { 169, 34, 137, 10 } })
  equal({ box(root[7]), box(root[8]) }, { { 140, 48, 10, 62 }, { 330, 100, 10, 10 } })
end)

test("the focus skips what is disabled, wraps round and follows hints", function()
  local menu = open(gui.menu { { "A" }, gui.button { disabled = true }, { "C" } })
  press("down")
  equal(gui.focus().text, "C")
  press("down")
  equal(gui.focus().text, "A")
  menu[1].focusLeft = menu[3]
  press("left")
  equal(gui.focus().text, "C")
end)

test("a press works one button once, and back closes a screen", function()
  local count = 0
  local menu = open(gui.menu { { "More", function()
    count = count + 1
    gui.push(gui.menu { onBack = gui.pop, { "Never", error } })
  end } })
  step({ type = "keydown", key = "enter" }, { type = "buttondown", button = "start" })
  press("cross")
  press("circle")
  equal({ count, gui.top() == menu }, { 1, true })
  gui.pop()
  equal(step(), false)
end)

test("the mouse clicks, and drags a slider", function()
  local check, slider = gui.checkbox {}, gui.slider { max = 10, step = 1 }
  open(gui.menu { check, slider })
  mouse("down", check.x, check.y)
  mouse("up", 0, 0)
  equal(check.value, false)
  mouse("down", check.x, check.y)
  mouse("up", check.x, check.y)
  mouse("down", 240, slider.y)
  equal({ check.value, slider.value }, { true, 5 })
  mouse("move", 479, 0)
  press("left")
  equal(slider.value, 9)
end)

test("a list keeps the focus until its end", function()
  local chosen
  open(gui.menu { gui.list { items = { "a", "b" }, onPress = function(index) chosen = index end }, { "OK" } })
  press("down")
  press("cross")
  press("down")
  equal({ chosen, gui.focus().text }, { 2, "OK" })
end)

test("a text field edits letters, whose keys do not work the pad", function()
  local field = gui.textField { value = "Zoë", maxLength = 4 }
  open(gui.menu { onBack = error, field })
  step { type = "keydown", key = "backspace" }
  press("left")
  step({ type = "keydown", key = "x" }, { type = "buttondown", button = "circle" }, { type = "text", text = "xéy" })
  equal(field.value, "Zxéo")
end)

test("a label wraps, with a gap between its lines", function()
  equal(open(gui.label { text = "one two three", width = 60 }).h, 20)
end)

test("mistakes are named", function()
  fails("needs a widget", gui.push, {})
  fails("unknown transition 'spin'", gui.push, gui.widget { enter = "spin" })
  fails("child 1 is not a widget", gui.push, gui.panel { "text" })
end)

test("every widget, and a screen on its way in", function()
  local image = Image.createEmpty(480, 272)
  image:clear(Color.new(50, 90, 90))
  open(gui.menu { title = "Options", width = 240,
    gui.textField { value = "Zoë" }, gui.checkbox { text = "Shake", value = true },
    gui.slider { text = "Music", value = 0.7 },
    gui.list { items = { "One", "Two", "Three", "Four" }, rows = 3, value = 4 },
    gui.widget { height = 8, draw = function(self, target)
      target:fillRectangle(self.x, self.y, self.w, self.h, gui.theme.accent, gui.theme.focus)
    end },
    gui.button { text = "OK", width = 0.5 }, gui.button { text = "Undo", width = 0.5, disabled = true },
  })
  gui.push(gui.menu { overlay = true, width = 100, centerX = false, { "Fading" } })
  gui.update(gui.theme.seconds / 2)
  gui.draw(image)
  golden("gui-widgets", image)
end)

test("a tall menu scrolls to its focus, and by the wheel", function()
  local rows, picture = { title = "Tall" }, Image.createEmpty(480, 272)
  for index = 1, 20 do rows[index] = { "Row " .. index } end
  local menu = open(gui.menu(rows))
  equal({ menu.y, menu.h, menu[1].y }, { 0, 272, 10 })
  for _ = 1, 40 do
    press("down")
    gui.draw(picture)
    equal({ gui.focus().y >= 10, gui.focus().y + gui.focus().h <= 262 }, { true, true })
  end
  equal({ gui.focus().text, menu.scrollY }, { "Row 1", 0 })
  step { type = "wheel", dx = 0, dy = -1.5 }
  picture:clear(Color.new(0, 0, 0))
  gui.draw(picture)
  golden("gui-scrolled", picture)
  mouse("move", 240, 30)
  equal({ gui.focus().text, menu.scrollY }, { "Row 2", 36 })
  mouse("move", 240, 268)
  equal(gui.focus().text, "Row 2")
end)

test("a long text above the only button can be read", function()
  local menu = open(gui.menu { gui.label { text = ("word "):rep(200) }, { "OK" } })
  equal(menu.scrollY, menu.maxScroll)
  for _ = 1, 30 do press("up") end
  gui.draw(Image.createEmpty(480, 272))
  equal({ menu.scrollY, menu[1].y }, { 0, 10 })
end)
