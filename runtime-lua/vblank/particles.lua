-- Emitters of sparks, smoke and dust: things that move and fade, and touch nothing.
local check = require "vblank.internal.check"

local particles = {}

---@alias vblank.Range number|number[] A number, or { least, most } for a random one

---@class vblank.EmitterOptions
---@field x? number
---@field y? number
---@field rate? number Particles a second from x, y; 0 unless given
---@field limit? integer The most that live at once; 1000
---@field lifetime? vblank.Range Seconds; 1
---@field speed? vblank.Range Pixels a second; 60
---@field angle? vblank.Range Radians; any
---@field radius? vblank.Range How far out they start; 0
---@field spin? vblank.Range Radians a second that the image turns; 0
---@field size? vblank.Range A square's side, 2, or the image's scale, 1
---@field endScale? number What the size is multiplied by at the end; 1
---@field gravity? number Pixels a second, each second, downward
---@field drag? number How quickly they slow: at 1, to 37% in a second
---@field colors? Color[] Passed through in a lifetime; white, fading out
---@field image? Image|Sprite Drawn centred, in place of a square. Each particle plays a sprite from its start
---@field blend? string A blend mode, such as "add"

---@class vblank.Emitter: vblank.EmitterOptions
---@field count integer How many are alive
---@field particles table[] The living come first, and the rest wait to be used again
---@field owed number The fraction of a particle that `rate` has not yet made
local Emitter = {}
Emitter.__index = Emitter

local ANY_ANGLE, SHADES = { 0, 2 * math.pi }, 32
local FADING_WHITE = { Color.new(255, 255, 255), Color.new(255, 255, 255, 0) }

local function pick(range)
  if type(range) == "number" then return range end
  return range[1] + (range[2] - range[1]) * math.random()
end

-- Mixed once, so that drawing makes no colours.
local function shadesOf(colors)
  local shades = {}
  for i = 1, SHADES do
    local place = (i - 1) / (SHADES - 1) * (#colors - 1) + 1
    local a, b, part = colors[math.floor(place)]:colors(), colors[math.ceil(place)]:colors(), place % 1
    local function mix(channel) return a[channel] + (b[channel] - a[channel]) * part end
    shades[i] = Color.new(mix "r", mix "g", mix "b", mix "a")
  end
  return shades
end

---The options become the emitter's fields, which may be changed at any time.
---@param options? vblank.EmitterOptions
---@return vblank.Emitter
function particles.new(options)
  local emitter = { x = 0, y = 0, rate = 0, limit = 1000, colors = FADING_WHITE, count = 0, particles = {}, owed = 0 }
  for name, value in pairs(options or {}) do emitter[name] = value end
  if type(emitter.colors) ~= "table" or #emitter.colors == 0 then error("colors must be a list of colours", 2) end
  check.picture(emitter.image)
  return setmetatable(emitter, Emitter)
end

---Makes a burst.
---@param count integer
---@param x? number The emitter's own unless given
---@param y? number
function Emitter:emit(count, x, y)
  for _ = 1, math.min(count, self.limit - self.count) do
    self.count = self.count + 1
    local particle = self.particles[self.count] or {}
    self.particles[self.count] = particle
    local angle, speed, radius = pick(self.angle or ANY_ANGLE), pick(self.speed or 60), pick(self.radius or 0)
    local c, s = math.cos(angle), math.sin(angle)
    particle.x, particle.y = (x or self.x) + c * radius, (y or self.y) + s * radius
    particle.dx, particle.dy = c * speed, s * speed
    particle.age, particle.lifetime = 0, pick(self.lifetime or 1)
    particle.size, particle.spin = pick(self.size or (self.image and 1 or 2)), pick(self.spin or 0)
  end
end

function Emitter:clear()
  self.count = 0
end

---@param dt number Seconds
function Emitter:update(dt)
  check.seconds(dt)
  local list, slowing, fall = self.particles, math.exp(-(self.drag or 0) * dt), (self.gravity or 0) * dt
  local kept = 0
  for i = 1, self.count do
    local particle = list[i]
    particle.age = particle.age + dt
    if particle.age < particle.lifetime then
      particle.dx, particle.dy = particle.dx * slowing, particle.dy * slowing + fall
      particle.x, particle.y = particle.x + particle.dx * dt, particle.y + particle.dy * dt
      kept = kept + 1
      list[i], list[kept] = list[kept], particle
    end
  end
  self.count = kept
  self.owed = self.owed + self.rate * dt
  self:emit(math.floor(self.owed))
  self.owed = self.owed % 1
end

---@param target Image
function Emitter:draw(target)
  check.target(target, "emitter:draw(screen)")
  if self.count == 0 then return end
  if self.shaded ~= self.colors then self.shades, self.shaded = shadesOf(self.colors), self.colors end
  local image, growth = self.image, (self.endScale or 1) - 1
  -- A copy, since the game may be playing the sprite itself.
  local sprite = check.isSprite(image) and image:clone()
  local pivotX, pivotY
  if image and not sprite then pivotX, pivotY = image:width() / 2, image:height() / 2 end
  target:push()
  if self.blend then target:setBlendMode(self.blend) end
  for i = 1, self.count do
    local particle = self.particles[i]
    local spent = particle.age > 0 and particle.age / particle.lifetime or 0
    local size, color = particle.size * (1 + growth * spent), self.shades[math.floor(spent * SHADES) + 1]
    local angle = particle.spin * particle.age
    if sprite then
      sprite:seek(particle.age)
      local width, height = sprite:size()
      sprite:draw(target, particle.x, particle.y, angle, size, size, width / 2, height / 2, color)
    elseif image then
      target:draw(image, particle.x, particle.y, angle, size, size, pivotX, pivotY, color)
    else
      target:fillRectangle(particle.x - size / 2, particle.y - size / 2, size, size, color)
    end
  end
  target:pop()
end

return particles
