local wait = screen.waitVblankStart

test("length counts dots, ties, tempo changes and the longest track", function()
  for text, seconds in pairs({
    ["A t120 l4 @TYPE3 cdef"] = 2,
    ["A c4.. ; d1"] = 0.875,
    ["A c2w8 | c2^8 c+2^c+8"] = 3.75,
    ["A c t60 c\nC r1\nA l1 r"] = 5.5,
    ["@PO0 { 0 1 }\nA v384 @PO a @PO0 @VAS7"] = 0.5,
  }) do
    near(Mml.new(text):length(), seconds, 1e-9)
  end
  equal(Mml.new("A c\nC c"):tracks(), 3)
  equal(tostring(Mml.new("A c")):sub(1, 5), "Mml (")
end)

test("a malformed piece names its file, line and cause", function()
  for text, message in pairs({
    ["A c\n\nA x4"] = "bad.mml:3: unknown command 'x4'",
    ["cdef"] = "bad.mml:1: a line starts with a track",
    ["A t0 c"] = "bad.mml:1: t needs a whole number from 1 to 1000, not '0'",
    ["A l0 c"] = "bad.mml:1: l needs a whole number from 1 to 256",
    ["A c999"] = "bad.mml:1: a note's length needs",
    ["A @TYPE6 c"] = "bad.mml:1: @TYPE needs a whole number from 0 to 5",
    ["A @VAS1\nA c"] = "bad.mml:2: @VAS1 is not defined",
    ["@D0 = { 1 2"] = "bad.mml:1: @D needs its values in braces",
    ["@PN0 = { h4 }"] = "bad.mml:1: @PN needs notes with their octaves",
    ["@R0 = { 99 0 1 1 1 }"] = "bad.mml:1: the count of echoes needs",
    ["A c\n@S0 = { gone.wav }"] = "bad.mml:2: gone.wav: No such file",
    ["; nothing"] = "bad.mml: there are no notes or rests",
    ["A " .. ("c"):rep(50001)] = "bad.mml:1: more than 50000 notes",
    [(" "):rep(2 ^ 20 + 1)] = "bad.mml: more than 1 MB",
  }) do
    writeFile("bad.mml", text)
    fails(message, Mml.load, "bad.mml")
  end
  fails("text:1: unknown command", Mml.new, "A ?")
  fails("missing.mml: No such file", Mml.load, "missing.mml")
end)

test("Sound.new checks its arguments", function()
  equal(Sound.new({ 0, 0, 0, 0 }, 4, 2):length(), 0.5)
  fails("there are no samples", Sound.new, {})
  fails("item 2", Sound.new, { 0, "x" })
  fails("rate must be", Sound.new, { 0 }, 0)
  fails("1 or 2 channels", Sound.new, { 0 }, 8000, 3)
  fails("even number", Sound.new, { 0 }, 8000, 2)
end)

test("a voice tells its settings and its position", function()
  local voice = Mml.new("A t90 c1\nB c"):play()
  equal({ voice:volume(), voice:pan(), voice:frequency(), voice:tempo() }, { 255, 127, 44100, 90 })
  equal({ voice:tempo(180), voice:trackVolume(2, 9), voice:trackPan(2, 200) }, { 180, 9, 200 })
  equal({ voice:trackVolume(1), voice:trackVolume(2), voice:trackPan(1) }, { 255, 9, 127 })
  fails("there is no track 3", voice.trackPan, voice, 3)
  fails("not an Mml", Voice.tempo, Sound.new({ 0 }):play())
  voice:fade(55, 1)
  wait(30)
  near(voice:position(), 1, 0.01)
  near(voice:volume(), 155, 1)
  voice:stop()
  voice:seek(99)
  near(voice:position(), voice:length(), 1e-9)
  voice:seek(0 / 0)
  equal({ voice:position(), voice:playing(), Music.voice() }, { 0, false })
end)

test("onEnd is called at the end, after each round and after fadeOut, but not after stop", function()
  local calls, frame = {}, 0
  local function play(name, loop)
    local voice = Mml.new("A c16", loop):play()
    calls[name] = {}
    voice:onEnd(function(ended) table.insert(calls[name], ended == voice and frame) end)
    return voice
  end
  wait()
  local once, loop = play("once"), play("loop", true)
  play("stopped"):stop()
  play("removed"):onEnd()
  play("faded", true):fadeOut(0.05)
  for step = 1, 25 do
    frame = step
    wait()
    if step == 10 then once:seek(0.1) end
  end
  loop:stop()
  equal(calls, { once = { 8, 12 }, loop = { 8, 15, 23 }, stopped = {}, removed = {}, faded = { 3 } })
end)

test("an end callback reaches a script that only spins, and its error can be caught", function()
  local voice = Mml.new("A c64"):play()
  voice:onEnd(function() error("from the callback") end)
  fails("from the callback", function()
    while true do voice:playing() end
  end)
  wait(2)
end)
