std = "max"
max_line_length = 120
exclude_files = { "node_modules", "dist" }
globals = { "Engine" }
read_globals = { "screen", "Image", "Color", "Font", "Palette", "Effect", "Gu", "Gum", "loadlib", "Controls", "Timer", "System",
  "Sound", "Voice", "SoundSystem", "Music", "Mml", "Mp3", "Ogg", "Wav", "At3", "Mp3me", "Oggme", "Aa3me",
  "Keyboard", "Mouse", "Gamepad", "Sprite", "Tilemap", "Shader",
  "Mode7", "Physics", "Physics2D", "Json", "Config", "Wlan", "Socket", "Model" }

-- Defined by tests/support/harness.lua.
files["tests"] = { read_globals = { "test", "equal", "near", "fails", "golden", "writeFile", "readFile" } }

files["runtime-lua/love"] = { globals = { "love" } }
files["tests/api/love"] = { globals = { "love" } }
files["tests/support"] = { read_globals = { "love" } }
files["tests/trust"] = { read_globals = { "ZIP", "Zip" } }
files["tests/api/psp/forks"] = { read_globals = { "IntraFont", "Hprm", "ZIP", "Zip", "UMD", "Adhoc" } }
files["tests/api/psp/plus"] = { read_globals = { "lpp", "intraFont", "Archive", "Xml", "Adhoc" } }

-- Benchmarks are written as games are, globals included.
files["tests/bench"] = { allow_defined = true, globals = { "love" }, ignore = { "131" } }
