-- Music and sound effects, all in MML.
local audio = {}
local playing = {}

local function effect(notes) return Mml.new("@VAS0 = { 0 }\n@PO0 = { 0 -500 }\nA @VAS0 " .. notes) end

local EFFECTS = {
  menu = effect "v90 @TYPE4 o5 a32",
  wall = effect "v90 @TYPE4 o4 e32",
  paddle = effect "v190 @TYPE4 o3 a16",
  brick = effect "v130 @TYPE4 o5 c16",
  clink = effect "v50 y40 o6 e64 b32",
  laser = effect "v35 @TYPE2 @PO0 o6 c32",
  boom = effect "v170 @TYPE1 o2 c4",
  power = effect "v80 l32 o5 c e g <c e16",
  lose = effect "v120 @TYPE2 l16 o4 e c >a f e4",
  clear = effect "v100 y64 l16 o5 c e g <c r >g <c4",
  over = effect "v150 @TYPE4 l8 o4 a g f e4 d >b a2",
  victory = effect "v110 y64 t150 l8 o5 c e g <c4 >g <c4 >f a <c f4 d e2",
}
local TUNES = { title = Mml.load("music/title.mml", true), play = Mml.load("music/play.mml", true) }
local SCALE = { 0, 2, 4, 7, 9, 12, 14 } -- Semitones.

-- A `step` from 1 raises the sound along a scale, so that a combo plays a tune.
function audio.play(name, step)
  local voice = EFFECTS[name]:play()
  if step then voice:setPitch(2 ^ (SCALE[math.min(step, #SCALE)] / 12)) end
end

-- Given nothing, the music ends.
function audio.music(name)
  if playing.voice then playing.voice:stop() end
  playing.voice = name and TUNES[name]:play()
end

function audio.quieten(isQuiet)
  if playing.voice then playing.voice:fadeTo(isQuiet and 0.27 or 1, 0.2) end
end

return audio
