-- Checks of arguments that several of the library's modules share. Each error names the line of the game.
local check = {}

local function has(value, method)
  return (type(value) == "userdata" or type(value) == "table") and value[method] ~= nil
end

local function nameOf(value)
  return type(value) == "userdata" and (getmetatable(value) or {}).__name or type(value)
end

---@param value any
---@return boolean
function check.isSprite(value) return type(value) == "userdata" and has(value, "frameCount") end

---@param value any
---@return boolean
function check.isColor(value) return type(value) == "userdata" and has(value, "colors") and has(value, "hsl") end

---@param target any
---@param example string A call that is right.
function check.target(target, example)
  if type(target) == "userdata" and has(target, "blit") or type(target) == "table" then return end
  error(("the image to draw on is needed, as in %s, but got %s"):format(example, nameOf(target)), 3)
end

---@param dt any
function check.seconds(dt)
  if type(dt) ~= "number" then error("update needs the seconds that have passed, but got " .. nameOf(dt), 3) end
end

---An image, a sprite or nothing.
---@param image any
function check.picture(image)
  if image == nil or has(image, "width") or check.isSprite(image) then return end
  local hint = type(image) == "string" and ": load it with Image.load" or ""
  error("the image must be an Image or a Sprite, but got " .. nameOf(image) .. hint, 3)
end

return check
