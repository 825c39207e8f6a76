-- Music and effects, in MML.
local audio = {}

local function tune(tempo, lead, roots)
  local bass = roots:gsub("%S+", "%0%0<%0>%0 %0<%0>%0%0")
  return Mml.new(table.concat({
    "@VAS0 = { 170 120 40 }", "@VAS1 = { 30 0 0 }",
    "A t" .. tempo .. " y64 v190 m130 @VAS0 o5 l8 " .. lead,
    "B t" .. tempo .. " @TYPE4 @VAS0 o2 l8 " .. bass,
    "C t" .. tempo .. " @TYPE1 v130 @VAS1 l8 " .. ("o2 c o7 c16c16 o5 c o7 c "):rep(16),
  }, "\n"), true)
end

local tunes = {
  title = tune(96, "e2 a4 g4 | f2. c4 | e2 g4 e4 | d1 | e2 a4 b4 | <c2.> a4 | b4 g4 d4 g4 | a1", "a f c g a f g a"),
  flight = tune(152, "a4 ea <c4> ba | f4 cf a4 gf | e4 ce g4 <c>g | b4. a g4 d4 | "
    .. "a4 ea <c4 de | f4 ec> a4 <c4 | d4> bg b4 <d>b | g+4 b4 e2", "a f c g a f g e"),
  boss = tune(176, "dd <d>d <c>d ag+ | a4 fd f4 ga | b-b- fb- <d>b- fd | e4 a4 <c+4> a4 | "
    .. "<d4> a<d f4 ed> | <c4> g<c e4 dc> | b-4 <d>b- ag fg | a4 <c+4 e2>", "d d b- a d c b- a"),
}

local effects = {}
for name, notes in pairs {
  shot = "v14 @VAS0 y40 o6 l64 g c",
  graze = "@TYPE3 v60 @VAS0 o7 e32",
  pop = "@TYPE1 v110 @VAS0 o4 c16",
  boom = "@TYPE1 v190 @VAS0 o3 c16 o2 c2",
  star = "@TYPE4 v50 @VAS0 o6 l64 b <e",
  prize = "v80 @VAS0 o5 l32 c e g <c8",
  alarm = "@TYPE2 v80 @VAS0 o4 l4 a d+ a d+",
  clear = "v100 @VAS0 o5 l12 c e g <c4> g <c e g2",
  lost = "@TYPE4 v200 @VAS0 o4 l4 a f d >a1",
  menu = "@TYPE4 v110 @VAS0 o6 c32",
} do
  effects[name] = Mml.new("@VAS0 = { 0 }\nA " .. notes)
end

local music
local voices = {}

-- An effect cuts off its own last playing, so that a shower of stars is no louder than one.
function audio.play(name)
  if voices[name] then voices[name]:stop() end
  voices[name] = effects[name]:play()
end

---@param name? string Nil for silence
function audio.music(name)
  if music then music:fadeOut(0.4) end
  music = name and tunes[name]:play()
end

function audio.duck(isQuiet)
  if music then music:fadeTo(isQuiet and 0.24 or 1, 0.2) end
end

return audio
