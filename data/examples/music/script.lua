-- Plays a tune and effects written in MML, and steers them with tempo, fades, seeking and an echo.
local TUNE = [[
@VAS0 = { 150 110 70 0 }
@VAS1 = { 40 0 }
@R0 = { 2 0 900 70 10 }

A t104 @TYPE4 @VAS0 @R0 o5 l8
A e4 g a g4 e d | c4 d e >a2< | f4 a <c> a4 g f | e d c d >b2<
A e4 g a <c4> b g | a4 g e c2 | d4 f a g4 >b< d | c2. r4

B t104 @TYPE0 y64 m70 L70 @VAS1 o4 l8
B c g e g c g e g | >a< e c e >a< e c e | >f< c >a< c >f< c >a< c | >g< d >b< d >g< d >b< d
B c g e g c g e g | >a< e c e >a< e c e | d a f a >g< d >b< d | c g e g c2

C t104 @TYPE3 @VAS0 o3 l2
C c >g | a e | f a | g b | <c >g | a e | f g | <c1

D t104 @TYPE5 m50 L190 @VAS1 o9 l16
]] .. ("D r8 c r r8 c r r8 c r r8 c c\n"):rep(8)

local HELP = { "Up, down: tempo", "Left, right: seek", "Z: chime", "X: jump", "A: echo",
  "S: fade out or in" }
local WHITE, GREY, BLUE = Color.new(255, 255, 255), Color.new(50, 55, 70), Color.new(90, 170, 255)

local chime = Mml.new("@VAS0 = { 60 0 }\nA @TYPE3 @VAS0 o6 l32 c e g <c4")
local jump = Mml.new("@PO0 = { 0 500 }\n@VAS0 = { 0 }\nA y64 m90 @PO0 @VAS0 g16.")
local state = Engine.keep("music", { rounds = 0, echo = false, quiet = false })

function Engine.init()
  state.voice = Music.play(Mml.new(TUNE))
  state.voice:onEnd(function() state.rounds = state.rounds + 1 end)
end

function Engine.update(dt)
  local voice = state.voice
  if Controls.isDown("up") then voice:tempo(voice:tempo() + 40 * dt) end
  if Controls.isDown("down") then voice:tempo(voice:tempo() - 40 * dt) end
  if Controls.pressed("left") then voice:seek(voice:position() - 2) end
  if Controls.pressed("right") then voice:seek((voice:position() + 2) % voice:length()) end
  if Controls.pressed("cross") then chime:play() end
  if Controls.pressed("circle") then jump:play() end
  if Controls.pressed("square") then
    state.echo = not state.echo
    if state.echo then SoundSystem.delay(0.29, 0.5, 0.35) else SoundSystem.delay() end
  end
  if Controls.pressed("triangle") then
    state.quiet = not state.quiet
    voice:fadeTo(state.quiet and 0 or 1, 1.5)
  end
end

function Engine.draw()
  local voice = state.voice
  local status = ("%.0f bpm   volume %.2f   echo %s   round %d"):format(
    voice:tempo(), voice:getVolume(), state.echo and "on" or "off", state.rounds + 1)
  screen:print(40, 40, status, WHITE)
  screen:fillRect(40, 64, 400, 12, GREY)
  screen:fillRect(40, 64, 1 + 399 * voice:position() / voice:length(), 12, BLUE)
  for index, line in ipairs(HELP) do screen:print(40, 90 + 18 * index, line, WHITE) end
end
