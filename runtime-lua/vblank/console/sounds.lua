-- The console's sounds, which go by a number or a name.
local sounds = {}
local known, voices = {}, {}

---Gives a sound, or a piece of MML as text, its number or name.
---@param name integer|string
---@param sound Sound|Mml|string
function sounds.defineSfx(name, sound)
  known[name] = type(sound) == "string" and Mml.new(sound) or sound
end

local function find(name)
  return known[name] or error("there is no sound " .. tostring(name) .. ": make it with defineSfx", 3)
end

---Plays a sound, in place of the last on its channel if it names one. -1 stops that channel, or all.
---@param name integer|string
---@param channel? integer
---@return Voice?
function sounds.sfx(name, channel)
  local sound = name ~= -1 and find(name)
  if channel and channel < 0 then channel = nil end
  for voice, on in pairs(voices) do
    if on == channel or not (sound or channel) then voice:stop() end
    if not voice:playing() then voices[voice] = nil end
  end
  if not sound then return nil end
  local voice = sound:play()
  voices[voice] = channel or -1
  return voice
end

---Loops one of the sounds as the music. -1 stops it.
---@param name integer|string
function sounds.music(name)
  if name == -1 then Music.stop() else Music.play(find(name)) end
end

return sounds
