local function writeWav(path, seconds)
  local body = "WAVEfmt " .. string.pack("<I4I2I2I4I4I2I2", 16, 1, 1, 8000, 8000, 1, 8)
    .. "data" .. string.pack("<s4", string.rep("\200\56", seconds * 4000))
  writeFile(path, "RIFF" .. string.pack("<s4", body))
end
local wait = screen.waitVblankStart
writeWav("half.wav", 0.5)
writeWav("long.wav", 100)

local function framesWhile(condition)
  local frames = 0
  while condition() and frames < 1000 do
    wait()
    frames = frames + 1
  end
  return frames
end

local function framesOf(voice)
  return framesWhile(function() return voice:playing() end)
end

test("a voice plays for its sound's length, by its frequency", function()
  near(framesOf(Sound.load("HALF.WAV"):play()), 30, 1)
  local voice = Sound.load("half.wav"):play()
  wait(10)
  voice:frequency(4000)
  near(framesOf(voice), 40, 1)
  equal(framesOf(Sound.load("half.wav", true):play()), 1000)
end)

test("a loop that spins on a voice ends", function()
  local timer, voice = Timer.new(), Sound.load("half.wav"):play()
  timer:start()
  repeat until not voice:playing()
  near(timer:time(), 500, 1)
end)

test("resume goes on from a stop, and does not revive an ended voice", function()
  local sound = Sound.load("half.wav")
  local voice = sound:play()
  wait(10)
  voice:stop()
  wait(60)
  equal(voice:playing(), false)
  voice:resume(sound)
  near(framesOf(voice), 20, 1)
  voice:resume(sound)
  equal(voice:playing(), false)
end)

test("too many voices stop the oldest that does not loop", function()
  local sound = Sound.load("half.wav")
  local looping, first, last = Sound.load("half.wav", true):play(), sound:play(), nil
  for _ = 1, 300 do last = sound:play() end
  equal({ looping:playing(), first:playing(), last:playing() }, { true, false, true })
end)

test("a changed file is loaded anew", function()
  writeWav("changing.wav", 0.5)
  local old = Sound.load("changing.wav")
  writeWav("changing.wav", 1)
  near(framesOf(Sound.load("changing.wav"):play()), 60, 1)
  near(framesOf(old:play()), 30, 1)
end)

test("sounds and voices print as in Lua Player", function()
  local sound = Sound.load("half.wav")
  assert(tostring(sound):find("^Sound %(0x%x+%)$"))
  assert(tostring(sound:play()):find("^Voice %(%d+%)$"))
end)

test("Music pauses, ends, and survives a failed load", function()
  Music.resume()
  equal(Music.playing(), false)
  Music.playFile("half.wav")
  wait(10)
  Music.pause()
  wait(60)
  equal(Music.playing(), false)
  Music.resume()
  fails("missing.xm: No such file", Music.playFile, "missing.xm")
  near(framesWhile(Music.playing), 20, 1)
  Music.playFile("half.wav", true)
  Music.stop()
  equal(Music.playing(), false)
end)

test("Music.volume reads, sets and clamps", function()
  equal({ Music.volume(), Music.volume(37.9), Music.volume(), Music.volume(999), Music.volume(-1) },
    { 96, 37, 37, 128, 0 })
end)

test("Euphoria's channels play apart, and play does not restart one", function()
  Ogg.load("half.wav", 0)
  Ogg.load("long.wav", 1)
  Ogg.play(false, 1)
  near(framesWhile(function()
    local ended = Ogg.endOfStream(0)
    if not ended then Ogg.play(false, 0) end
    return not ended
  end), 30, 1)
  equal(Ogg.endOfStream(1), false)
  Ogg.stop(1)
  equal(Ogg.endOfStream(1), true)
  Ogg.unload(1)
  Ogg.play(true, 1)
  equal({ Wav.volume(0.5, 3), Wav.speed(2, 3) }, { 0.5, 2 })
  fails("channels are 0 to 31", At3.play, true, 32)
end)

test("a loop can be ended while it plays", function()
  Mp3.load("half.wav", 1)
  Mp3.play(true, 1)
  wait(70)
  Mp3.play(false, 1)
  near(framesWhile(function() return not Mp3.endOfStream(1) end), 20, 1)
end)

for _, name in ipairs({ "Mp3", "Ogg", "Wav", "At3", "Mp3me", "Oggme", "Aa3me" }) do
  local player = _G[name]
  test(name .. " tells the time, and its end as a string", function()
    System.oadisable()
    player.unload()
    equal({ player.eos(), player.percent(), player.songTime() }, { "false", 0, "00:00:00" })
    player.load("long.wav")
    player.play()
    System.sleep(65500)
    player.pause()
    System.sleep(9000)
    equal({ player.getTime(), player.gettime(), player.songTime() }, { "00:01:05", "00:01:05", "00:01:40" })
    equal({ player.percent(), player.rawSongTime(), player.instantBitrate(), player.kbit() }, { 65, 100, 64, 64 })
    equal(player.title() .. player.artist() .. player.album(), "")
    equal(player.year() .. player.genre() .. player.trackNumber(), "")
    equal({ player.volume(0.5), player.speed(2) }, { 0.5, 2 })
    player.play()
    System.sleep(17500)
    equal({ player.eos(), player.EndOfStream(), player.percent() }, { "true", "true", 100 })
    player.Stop()
    System.oaenable()
    equal(player.eos(), "false")
    player.play()
    equal(player.endOfStream(), false)
    player.stop()
    equal(player.endOfStream(), true)
    equal(("%02d:%02d:%02d"):format(player.getHour(), player.getMin(), player.getSec()), player.getTime())
    for _, visualiser in ipairs({ player.vis, player.visL, player.visR }) do equal(visualiser(5), 0) end
  end)
end
