local audio, sound = love.audio, love.sound

local function samples(show, try, roughly)
  local data = sound.newSoundData("mono.wav")
  roughly("file", data, data:getSampleCount(), data:getSampleRate(), data:getBitDepth(), data:getChannelCount(),
    data:getDuration())
  roughly("samples", data:getSample(12), data:getSample(37.9, 1), data:getSize(), data:getChannels())
  for _, bits in ipairs { 8, 16 } do
    local made = sound.newSoundData(3, 8000, bits, 2)
    made:setSample(1, 0.5)
    made:setSample(2, 2, -1)
    roughly("made", made:getString(), made:getSampleCount(), made:getSample(0, 2), made:clone():getSample(5))
    try("past the end", made.getSample, made, 6)
    try("no such channel", made.setSample, made, 0, 3, 0)
  end
  try("odd depth", sound.newSoundData, 1, 8000, 12, 1)
  try("no sound", sound.newSoundData, "conf.lua")
  local decoder = sound.newDecoder(love.filesystem.newFileData("mono.wav"), 1024)
  roughly("decoder", decoder:getBitDepth(), decoder:getChannelCount(), decoder:getChannels(), decoder:getSampleRate(),
    decoder:getDuration())
  for _ = 1, 4 do
    local piece = decoder:decode()
    show("piece", piece and piece:getSampleCount())
  end
  decoder:seek(0)
  show("again", decoder:decode():getSample(12) == data:getSample(12),
    sound.newSoundData(decoder:clone()):getSampleCount())
  show("types", audio.newSource(decoder):getType(), audio.newSource(data):getType(),
    audio.newSource("mono.wav", "stream"):getType())
  try("no type", audio.newSource, "mono.wav")
end

local function playing(show, try, roughly)
  local source = audio.newSource(sound.newSoundData(80000, 8000, 16, 1))
  show("new", source:isPlaying(), source:tell(), source:getDuration(), source:getDuration("samples"),
    source:getChannelCount(), source:getChannels())
  source:seek(4)
  show("sought", source:tell("samples"), source:play(), source:play(), source:isPlaying(),
    math.floor(source:tell() + 0.5))
  source:pause()
  show("paused", source:isPlaying(), audio.getActiveSourceCount(), #audio.pause(), math.floor(source:tell() + 0.5))
  show("resumed", audio.play({ source }), audio.pause()[1] == source, audio.getSourceCount())
  audio.stop()
  show("stopped", source:tell(), audio.getActiveSourceCount())
  source:setLooping(true)
  source:setVolume(0.3)
  source:setPitch(1.5)
  source:setVolumeLimits(0.1, 0.9)
  local copy = source:clone()
  roughly("copy", copy:isLooping(), copy:getVolume(), copy:getPitch(), copy:getVolumeLimits())
  try("no pitch", source.setPitch, source, 0)
  try("before the start", source.seek, source, -1)

  local short = audio.newSource("mono.wav", "static")
  short:play()
  love.timer.sleep(0.5)
  show("ended", short:isPlaying(), short:tell(), short:play(), short:isPlaying())
  audio.stop(short, source)
  local started = 0
  for _ = 1, 70 do started = started + (source:clone():play() and 1 or 0) end
  show("at once", started)
  audio.stop()
end

local function queues(show, try)
  local queue, piece = audio.newQueueableSource(8000, 16, 1, 3), sound.newSoundData(800, 8000, 16, 1)
  show("empty", queue:getType(), queue:getFreeBufferCount(), queue:play())
  show("filled", queue:queue(piece), queue:queue(piece, 800), queue:queue(piece, 400, 400), queue:queue(piece),
    queue:getDuration("samples"))
  show("playing", queue:play(), queue:isPlaying())
  love.timer.sleep(0.6)
  show("dry", queue:isPlaying(), queue:getFreeBufferCount(), queue:queue(piece), queue:isPlaying(), queue:play())
  queue:stop()
  show("stopped", queue:getFreeBufferCount())
  try("another rate", queue.queue, queue, sound.newSoundData(8, 11025, 16, 1))
  try("looping", queue.setLooping, queue, true)
end

local function space(show, try, roughly)
  local source, stereo = audio.newSource("mono.wav", "static"), audio.newSource(sound.newSoundData(8))
  for _, name in ipairs { "Position", "Velocity", "Direction", "Rolloff", "AirAbsorption", "AttenuationDistances",
    "Cone" } do
    roughly(name, source["get" .. name](source))
    source["set" .. name](source, 0, 3.5)
    local first, second = source["get" .. name](source)
    show(name, first, second and math.floor(second))
  end
  source:setRelative(true)
  show("relative", source:isRelative())
  try("stereo", stereo.setPosition, stereo, 1, 2, 3)
  for _, name in ipairs { "Position", "Velocity", "Orientation", "Volume", "DopplerScale" } do
    show(name, audio["get" .. name]())
    audio["set" .. name](0.5, 2, 3, 4, 5, 6)
    show(name, audio["get" .. name]())
  end
  show("model", audio.getDistanceModel(), audio.setDistanceModel("linear"), audio.getDistanceModel())
  show("filter", source:getFilter(), source:setFilter { type = "lowpass", highgain = 0.5 }, source:getFilter())
  show("effect", source:setEffect("e"), audio.setEffect("e", { type = "echo", delay = 0.125 }), audio.getEffect("e"),
    audio.getActiveEffects())
  show("sent", source:setEffect("e"), source:getActiveEffects(), source:getEffect("e"))
  show("removed", source:setEffect("e", false), source:getEffect("e"), audio.setEffect("e", false),
    (audio.getEffect("e")))
  try("no such effect", audio.setEffect, "e", { type = "wah" })
  show("limits", audio.isEffectsSupported(), audio.getMaxSceneEffects() > 1, audio.getMaxSourceEffects() > 1,
    audio.setMixWithSystem(true), type(audio.getRecordingDevices()))
end

return function(...)
  for _, part in ipairs { samples, playing, queues, space } do part(...) end
end
