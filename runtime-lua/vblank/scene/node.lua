-- What every node of a scene can do: hold children, move, draw and be hit.
local check = require "vblank.internal.check"
local polygon = require "vblank.collide.polygon"

---@class vblank.Node
---@field x number Where its anchor is, in its parent's coordinates.
---@field y number
---@field angle number
---@field scaleX number
---@field scaleY number
---@field anchorX number The share of its width that lies left of `x`: 0.5 centres it.
---@field anchorY number
---@field speedX number Pixels a second.
---@field speedY number
---@field spin number Radians a second.
---@field z number Higher is in front of its siblings, and below 0 is behind its parent.
---@field color? Color Tints it and its children.
---@field alpha number From 0 to 1. Fades it and its children.
---@field blend? string A blend mode for it and its children.
---@field visible boolean
---@field paused boolean Whether `update` passes over it and its children.
---@field name? string
---@field width? number The size of a plain node, for its anchor and for hit tests.
---@field height? number
---@field polygon? number[] x, y, x, y... in its own coordinates, for hit tests in place of its rectangle.
---@field parent? vblank.Node
---@field children vblank.Node[]
---@field onUpdate? fun(node: vblank.Node, dt: number)
---@field onDraw? fun(node: vblank.Node, target: Image) Draws in the node's own coordinates, tint and blend mode.
local Node = {
  x = 0, y = 0, angle = 0, scaleX = 1, scaleY = 1, anchorX = 0, anchorY = 0,
  speedX = 0, speedY = 0, spin = 0, z = 0, alpha = 1, visible = true, paused = false,
}
Node.__index = Node

---Adds a child, taking it from any other parent.
---@generic T: vblank.Node
---@param child T
---@return T child
function Node:add(child)
  if type(child) ~= "table" or not child.children then error("a child must be a node, not a " .. type(child), 2) end
  local ancestor = self
  while ancestor do
    if ancestor == child then error("a node cannot be added inside itself", 2) end
    ancestor = ancestor.parent
  end
  child:remove()
  child.parent = self
  self.children[#self.children + 1] = child
  return child
end

---Takes the node, with its children, out of its parent. This is safe during `update`.
function Node:remove()
  if not self.parent then return end
  local others = {} -- A new list, since a loop may be going through the old one.
  for _, child in ipairs(self.parent.children) do
    if child ~= self then others[#others + 1] = child end
  end
  self.parent.children, self.parent = others, nil
end

---Removes all children.
function Node:clear()
  for _, child in ipairs(self.children) do child.parent = nil end
  self.children = {}
end

---Returns the first node of that name below this one.
---@param name string
---@return vblank.Node?
function Node:find(name)
  for _, child in ipairs(self.children) do
    local found = child.name == name and child or child:find(name)
    if found then return found end
  end
end

---Returns its size before scaling, without its children.
---@return number width, number height
function Node:size()
  return self.width or 0, self.height or 0
end

---Returns the rectangle that it takes up in its own coordinates.
---@return number x, number y, number width, number height
function Node:box()
  local width, height = self:size()
  return 0 - self.anchorX * width, 0 - self.anchorY * height, width, height
end

---Moves and animates the node and its children.
---@param dt number
function Node:update(dt)
  if not self.parent then check.seconds(dt) end
  if self.paused then return end
  self.x, self.y, self.angle = self.x + self.speedX * dt, self.y + self.speedY * dt, self.angle + self.spin * dt
  if self.animate then self:animate(dt) end
  if self.onUpdate then self:onUpdate(dt) end
  local children = self.children
  for index = 1, #children do
    if children[index].parent == self then children[index]:update(dt) end
  end
end

local function backToFront(node)
  local children = node.children
  for index = 2, #children do
    if children[index].z < children[index - 1].z then
      node.children = table.move(children, 1, #children, 1, {})
      table.sort(node.children, function(a, b) return a.z < b.z end)
      break
    end
  end
  return node.children
end

local function applyLook(node, target)
  local mode, tint, backdrop = target:blendMode()
  if node.color or node.alpha < 1 then
    local old = tint:colors()
    local own = node.color and node.color:colors() or { r = 255, g = 255, b = 255, a = 255 }
    local alpha = old.a * own.a / 255 * math.min(node.alpha, 1)
    tint = Color.new(old.r * own.r / 255, old.g * own.g / 255, old.b * own.b / 255, alpha)
  end
  target:setBlendMode(node.blend or mode, tint, backdrop)
end

---Draws the node and its children, under the target's transform, such as a camera's.
---@param target Image
function Node:draw(target)
  if not self.parent then check.target(target, "root:draw(screen)") end
  if not self.visible or self.alpha <= 0 then return end
  target:push()
  target:translate(self.x, self.y)
  if self.angle ~= 0 then target:rotate(self.angle) end
  if self.scaleX ~= 1 or self.scaleY ~= 1 then target:scale(self.scaleX, self.scaleY) end
  if self.color or self.blend or self.alpha < 1 then applyLook(self, target) end

  local children = backToFront(self)
  for _, child in ipairs(children) do
    if child.z < 0 then child:draw(target) end
  end
  if self.paint then self:paint(target, self:box()) end
  if self.onDraw then self:onDraw(target) end
  for _, child in ipairs(children) do
    if child.z >= 0 then child:draw(target) end
  end
  target:pop()
end

---Turns a point in the node's coordinates into the world's, in which the root stands.
---@param x number
---@param y number
---@return number x, number y
function Node:toWorld(x, y)
  local cos, sin = math.cos(self.angle), math.sin(self.angle)
  x, y = x * self.scaleX, y * self.scaleY
  x, y = self.x + x * cos - y * sin, self.y + x * sin + y * cos
  if self.parent then return self.parent:toWorld(x, y) end
  return x, y
end

---Turns a point of the world into the node's coordinates.
---@param x number
---@param y number
---@return number x, number y
function Node:toLocal(x, y)
  if self.parent then x, y = self.parent:toLocal(x, y) end
  local cos, sin = math.cos(self.angle), math.sin(self.angle)
  x, y = x - self.x, y - self.y
  return (x * cos + y * sin) / self.scaleX, (y * cos - x * sin) / self.scaleY
end

---Returns the upright box around the node in the world, without its children.
---@return number x, number y, number width, number height
function Node:bounds()
  local x, y, width, height = self:box()
  local x1, y1 = self:toWorld(x, y)
  local x2, y2 = self:toWorld(x + width, y)
  local x3, y3 = self:toWorld(x, y + height)
  local x4, y4 = self:toWorld(x + width, y + height)
  local left, top = math.min(x1, x2, x3, x4), math.min(y1, y2, y3, y4)
  return left, top, math.max(x1, x2, x3, x4) - left, math.max(y1, y2, y3, y4) - top
end

---Returns the corners of its rectangle, or of its `polygon`, in the world.
---@return number[] points x, y, x, y...
function Node:outline()
  local own, points = self.polygon or polygon.ofBox(self:box()), {}
  for at = 1, #own, 2 do points[at], points[at + 1] = self:toWorld(own[at], own[at + 1]) end
  return points
end

---Tells whether a point of the world is in the node's rectangle or `polygon`, however that is rotated.
---@param x number
---@param y number
---@return boolean
function Node:contains(x, y)
  local left, top, width, height = self:box()
  x, y = self:toLocal(x, y)
  if self.polygon then return polygon.contains(self.polygon, x, y) end
  return x >= left and x < left + width and y >= top and y < top + height
end

local function isUpright(node)
  return not node or node.angle == 0 and isUpright(node.parent)
end

---Tells whether the outlines of two nodes overlap.
---@param other vblank.Node
---@return boolean
function Node:overlaps(other)
  local x, y, width, height = self:bounds()
  local left, top, across, down = other:bounds()
  if not (x < left + across and left < x + width and y < top + down and top < y + height) then return false end
  if not (self.polygon or other.polygon) and isUpright(self) and isUpright(other) then return true end
  return (polygon.overlap(self:outline(), other:outline()))
end

---Returns the frontmost visible node, this one or below it, that contains a point of the world.
---@param x number
---@param y number
---@return vblank.Node?
function Node:pick(x, y)
  if not self.visible or self.alpha <= 0 then return nil end
  local children, isHit = backToFront(self), self:contains(x, y)
  for index = #children, 1, -1 do
    if isHit and children[index].z < 0 then break end
    local found = children[index]:pick(x, y)
    if found then return found end
  end
  return isHit and self or nil
end

return Node
