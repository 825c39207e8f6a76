-- Parses formulas into trees of nodes, one class for each kind, and evaluates them.
local function class(parent)
  local new = {}
  new.__index = new
  return setmetatable(new, {
    __index = parent,
    __call = function(self, left, right) return setmetatable({ left = left, right = right }, self) end,
  })
end

local Node = class()
function Node:size() return 1 + self.left:size() + self.right:size() end
function Node:value(scope) return self.apply(self.left:value(scope), self.right:value(scope)) % 1009 end
local Leaf = class(Node)
function Leaf.size() return 1 end
local Number, Name = class(Leaf), class(Leaf)
function Number:value() return self.left end
function Name:value(scope) return scope[self.left] end
local Sum, Difference, Product = class(Node), class(Node), class(Node)
function Sum.apply(a, b) return a + b end
function Difference.apply(a, b) return a - b end
function Product.apply(a, b) return a * b end

local Parser = class()
function Parser:peek() return self.left:sub(self.right, self.right) end
function Parser:take()
  local character = self:peek()
  self.right = self.right + 1
  return character
end
function Parser:factor()
  local character = self:take()
  if character ~= "(" then return tonumber(character) and Number(tonumber(character)) or Name(character) end
  local inner = self:sum()
  self:take()
  return inner
end
function Parser:product()
  local node = self:factor()
  while self:peek() == "*" do node = self:take() and Product(node, self:factor()) end
  return node
end
function Parser:sum()
  local node = self:product()
  while self:peek() == "+" or self:peek() == "-" do
    node = (self:take() == "+" and Sum or Difference)(node, self:product())
  end
  return node
end

local formula, total = "x", 0
for level = 1, 6 do formula = ("(%s+%d*y)*(z-%s)"):format(formula, level, formula) end
for round = 1, 700 do
  local tree = Parser(formula, 1):sum()
  for x = 1, 8 do total = total + tree:value({ x = x, y = round, z = 7 }) + tree:size() end
end
print(total)
