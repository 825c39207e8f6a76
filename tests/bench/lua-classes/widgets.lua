-- A tree of widgets of eight classes, four levels of inheritance deep, laid out and hit-tested through shared methods.
local function class(parent)
  local new = setmetatable({ super = parent }, { __index = parent })
  new.__index = new
  return new
end

local Widget = class()
function Widget:new(size)
  local widget = setmetatable({ x = 0, y = 0, size = size, children = {} }, self)
  widget:init()
  return widget
end
function Widget:init() self.isVisible = true end
function Widget:margin() return self.size % 3 end
function Widget:width() return self.size + 2 * self:margin() end
function Widget:height() return self.size end
function Widget:place(x, y) self.x, self.y = x, y end
function Widget:contains(x, y)
  return x >= self.x and y >= self.y and x < self.x + self:width() and y < self.y + self:height()
end
function Widget:hits(x, y) return self.isVisible and self:contains(x, y) and 1 or 0 end

local Label = class(Widget)
function Label:width() return Widget.width(self) * 3 end
local Button = class(Label)
function Button:init()
  Label.init(self)
  self.presses = 0
end
function Button:hits(x, y)
  local count = Label.hits(self, x, y)
  self.presses = self.presses + count
  return count
end
local Toggle = class(Button)
function Toggle:margin() return self.presses % 2 end
local Icon = class(Widget)
function Icon:height() return self:width() end

local Box = class(Widget)
function Box:place(x, y)
  Widget.place(self, x, y)
  for _, child in ipairs(self.children) do
    child:place(x, y)
    x, y = self:advance(x, y, child)
  end
end
function Box:hits(x, y)
  local count = 0
  for _, child in ipairs(self.children) do count = count + child:hits(x, y) end
  return count
end
local Row, Column = class(Box), class(Box)
function Row:advance(x, y, child) return x + child:width() + self:margin(), y end
function Column:advance(x, y, child) return x, y + child:height() + self:margin() end

local LEAVES, made = { Label, Button, Toggle, Icon, Widget }, 0
local function build(depth)
  made = made + 1
  if depth == 0 then return LEAVES[made % #LEAVES + 1]:new(made % 11 + 4) end
  local box = (depth % 2 == 0 and Row or Column):new(40)
  for i = 1, 6 do box.children[i] = build(depth - 1) end
  return box
end

local root, hits = build(4), 0
for frame = 1, 1500 do
  root:place(frame % 7, frame % 5)
  hits = hits + root:hits(frame % 200, frame * 3 % 200)
end
print(hits)
