-- The music and the effects, all in MML.
local audio = {}

local FADE = "@VAS0 = { 120 0 }\n"
local function effect(notes) return Mml.new(FADE .. "A t200 v150 @VAS0 " .. notes) end
local function tune(tempo, lead, bass, drums)
  local text = "%sA t%d y64 v130 @VAS0 l8 %s\nB t%d @TYPE4 v220 l4 %s\nC t%d @TYPE1 v60 m90 @VAS0 l16 o6 %s"
  return Mml.new(text:format(FADE, tempo, lead, tempo, bass, tempo, drums), true)
end

local effects = {
  swing = effect "@TYPE5 o6 c16",
  cut = effect "@TYPE1 o5 l32 g c",
  hit = effect "@TYPE2 o4 l32 g d >g",
  slay = effect "@TYPE1 l16 o5 c o4 g c o3 g",
  hurt = effect "@TYPE2 o3 l16 a f d",
  coin = effect "o6 e32 b8",
  heal = effect "@TYPE4 o5 l16 d f+ a <d",
  treasure = effect "o5 l8 d f+ a <d4 >a <d2",
  door = effect "@TYPE1 o3 l8 c g c",
  dust = effect "@TYPE3 o6 l32 a f d >a",
  move = effect "@TYPE4 o5 a32",
  change = effect "@TYPE4 o6 d32",
  accept = effect "@TYPE4 o5 l16 a <d",
  back = effect "@TYPE4 o5 l16 a d",
  lose = effect "@TYPE4 o4 l4 a g f e d1",
}

local tunes = {
  meadow = tune(126,
    "o5 d4 f+ a b4 a f+ | g4 b g e2 | f+4 a f+ d e f+ d | e4 c+ e >a2< |"
      .. "d4 f+ a <d4 c+ >a | b4 g b a2 | g f+ e g f+ e d c+ | d2. r4",
    "o3 d a d a | e b e g | d a >b< f+ | >a< e >a< c+ | d a f+ a | g b f+ a | e g a >a< | d a d r",
    ("c r8. r4 g r8. c r c r "):rep(8)),
  caves = tune(96,
    "o4 d f a4 g+ a r4 | d f b-4 a g r4 | c+ e g4 f e f g | a2 r2 |"
      .. "<d4 c >a b-4 a f | g4 f d e2 | f e d f e4 c+4 | d2 r2",
    "o2 l2 d a | g b- | a e | f a | d f | g a | b- a | d1",
    ("r2 c r8. r4 "):rep(8)),
  queen = tune(168,
    "o5 d d a d g+ d g f | d d b- d a d g e | e- e- b- e- a e- g f | e g b- <c+ e4 c+4",
    "o2 l8 " .. ("d a "):rep(4) .. ("g b- "):rep(4) .. ("e- b- "):rep(4) .. ("a e "):rep(4),
    ("c r c c g r c r "):rep(8)),
}

local playing, voice
local musicVolume, effectVolume = 1, 1

---Takes shares from 0 to 1.
function audio.setVolumes(music, sounds)
  musicVolume, effectVolume = music, sounds
  if voice then voice:setVolume(music) end
end

function audio.play(name)
  effects[name]:play { volume = effectVolume }
end

---Changes to a tune, or given nothing to silence.
function audio.music(name)
  if name == playing then return end
  if voice then voice:fadeOut(0.4) end
  playing, voice = name, name and tunes[name]:play { volume = musicVolume }
end

return audio
