-- The music and the effects, all in MML.
local FADE = "@VAS0 = { 120 0 }\n"
local function effect(notes) return Mml.new(FADE .. "A t200 v120 @VAS0 " .. notes) end

return {
  jump = effect "@TYPE4 o4 l32 a <d f",
  land = effect "@TYPE1 v60 o3 c32",
  spark = effect "@TYPE4 o6 e32 a8",
  kindle = effect "@TYPE4 o5 l16 d f a <d4",
  fall = effect "@TYPE2 o3 l16 a f d",
  win = effect "@TYPE4 o5 l8 d f+ a <d4 >a <f+2",
  tune = Mml.new(FADE .. [[
A t84 @TYPE4 v110 @VAS0 l8 o5 d a f a e a f4 | c g e g d g e4 | >b-< f d f c f d4 | c+ a e a >a2<
B t84 @TYPE4 v170 l1 o3 d c >b- a]]),
}
