-- A tree of nodes that move, turn, fade and draw together. What all nodes can do is in scene/node.lua.
local check = require "vblank.internal.check"
local Node = require "vblank.scene.node"

local scene = {}
local WHITE = Color.new(255, 255, 255)

local function newKind()
  local kind = setmetatable({}, Node)
  kind.__index = kind
  return kind
end

local function make(kind, node, fields)
  for key, value in pairs(fields or {}) do node[key] = value end
  node.children = {}
  return setmetatable(node, kind)
end

local function need(value, what)
  if value == nil then error("this node needs " .. what .. ", but got nil", 3) end
  return value
end

---Makes a node that shows nothing itself: a scene's root, a group, or one with an `onDraw`.
---@param fields? table Any fields of a node, and any of your own.
---@return vblank.Node
function scene.new(fields)
  return make(Node, {}, fields)
end

local Rectangle = newKind()

function Rectangle.paint(_, target, x, y, width, height)
  target:fillRectangle(x, y, width, height, WHITE)
end

---Makes a rectangle that is filled with its `color`.
---@param width number
---@param height number
---@param fields? table
---@return vblank.Node
function scene.rectangle(width, height, fields)
  return make(Rectangle, { width = need(width, "a width"), height = need(height, "a height") }, fields)
end

---@class vblank.ImageNode: vblank.Node
---@field image Image
---@field region? vblank.Rectangle The part of the image to show.
local ImageNode = newKind()

function ImageNode:size()
  if self.region then return self.region.width, self.region.height end
  return self.image:width(), self.image:height()
end

function ImageNode:paint(target, x, y, width, height)
  local region = self.region
  target:drawRegion(self.image, region and region.x or 0, region and region.y or 0, width, height, x, y)
end

---@param image Image|Sprite A sprite makes a node as `scene.sprite` does.
---@param fields? table
---@return vblank.ImageNode
function scene.image(image, fields)
  if check.isSprite(image) then return scene.sprite(image, fields) end
  check.picture(image)
  return make(ImageNode, { image = need(image, "an image") }, fields)
end

---@class vblank.SpriteNode: vblank.Node
---@field sprite Sprite
local SpriteNode = newKind()

function SpriteNode:size()
  return self.sprite:size()
end

function SpriteNode:animate(dt)
  self.sprite:update(dt)
end

function SpriteNode:paint(target, x, y)
  self.sprite:draw(target, x, y)
end

---Makes a node that shows and updates a sprite. Give each node a clone of its own.
---@param sprite Sprite
---@param fields? table
---@return vblank.SpriteNode
function scene.sprite(sprite, fields)
  return make(SpriteNode, { sprite = need(sprite, "a sprite") }, fields)
end

---@class vblank.TextNode: vblank.Node
---@field font Font
---@field text string|number
---@field align? "left"|"center"|"right" How its lines lie against each other. They wrap if it has a `width`.
local TextNode = newKind()
local SHARE_LEFT_OF_X = { center = 0.5, right = 1 }

function TextNode:size()
  local width, height = self.font:measure(tostring(self.text), self.width)
  return self.width or width, height
end

function TextNode:paint(target, x, y, width)
  if not self.width then x = x + width * (SHARE_LEFT_OF_X[self.align] or 0) end
  target:drawText(self.font, tostring(self.text), x, y, WHITE, self.width, self.align)
end

---@param font Font
---@param text string|number
---@param fields? table
---@return vblank.TextNode
function scene.text(font, text, fields)
  return make(TextNode, { font = need(font, "a font"), text = need(text, "a text") }, fields)
end

---@class vblank.MeshNode: vblank.Node
---@field image Image
---@field corners number[] x, y, sourceX and sourceY of each corner, as for `Image:drawMesh`.
---@field triangles? integer[]
local MeshNode = newKind()

function MeshNode:box()
  local corners = self.corners
  local left, top = corners[1] or 0, corners[2] or 0
  local right, bottom = left, top
  for index = 5, #corners - 1, 4 do
    local x, y = corners[index], corners[index + 1]
    left, top, right, bottom = math.min(left, x), math.min(top, y), math.max(right, x), math.max(bottom, y)
  end
  return left, top, right - left, bottom - top
end

function MeshNode:size()
  return select(3, self:box())
end

function MeshNode:paint(target)
  target:drawMesh(self.image, self.corners, self.triangles)
end

---Makes a node of textured triangles. It turns about the 0, 0 of its corners, and has no anchor.
---@param image Image
---@param corners number[]
---@param fields? table
---@return vblank.MeshNode
function scene.mesh(image, corners, fields)
  return make(MeshNode, { image = need(image, "an image"), corners = need(corners, "corners") }, fields)
end

return scene
