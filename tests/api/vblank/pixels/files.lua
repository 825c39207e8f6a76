local picture = Image.load("fixtures/picture.png")
local FILES = {
  "indexed.png", "plain.gif", "interlaced.gif", "24.bmp", "4.bmp", "runs.bmp", "os2.bmp", "565.bmp", "32.bmp",
  "runs.tga", "mapped.tga", "upward.tga",
}

for _, name in ipairs(FILES) do
  test(name .. " loads, in colours and indexed", function()
    assert(Image.load("fixtures/" .. name):getPixels() == picture:getPixels())
    assert(Image.load("fixtures/" .. name, { format = "4bit" }):getPixels() == picture:getPixels())
  end)

  test(name .. " cut short or damaged gets a plain error", function()
    local data = readFile("fixtures/" .. name)
    writeFile("half", data:sub(1, math.floor(#data / 2)))
    fails("file is cut short", Image.load, "half")
    for at = 1, math.min(#data, 160) do
      local loaded, problem = pcall(Image.loadFromMemory, data:sub(1, at - 1) .. "\255" .. data:sub(at + 1))
      assert(loaded or problem:find("the %u+ file") or problem:find("invalid size") or problem:find("not a"), problem)
    end
  end)
end

local function tga(kind, width, height, rest)
  return string.char(0, 1, kind, 0, 0, 3, 0, 24, 0, 0, 0, 0, width % 256, math.floor(width / 256), height, 0, 8, 32)
    .. "\0\0\255\0\0\255\255\0\255" .. rest
end

test("an indexed file keeps its palette and indexes, twins included", function()
  local image = Image.loadFromMemory(tga(1, 3, 1, "\2\1\0"), { format = "8bit", colorKey = Color.new(255, 0, 255) })
  equal(image:getIndexes(), "\2\1\0")
  equal(image:palette():get(1), Color.new(255, 0, 0))
  equal(image:pixel(0, 0), Color.new(255, 0, 255, 0))
end)

test("the size is checked before decoding", function()
  fails("invalid size 60000x1", Image.loadFromMemory, tga(9, 60000, 1, ""))
end)

test("TGA saves with its alpha", function()
  local image = picture:convert("8888")
  image:pixel(0, 0, Color.new(1, 2, 3, 4))
  image:save("saved.TGA")
  equal(readFile("saved.TGA"):sub(19, 22), "\3\2\1\4")
  assert(Image.load("saved.TGA"):getPixels() == image:getPixels())
end)

test("options are checked, but a stray number is let by", function()
  fails("invalid option '565'", Image.load, "fixtures/picture.png", { format = "565" })
  equal(Image.load(("fixtures/NAME.png"):gsub("NAME", "picture")):format(), "8888")
end)

test("a palette saves and loads, with alpha too", function()
  for _, alpha in ipairs({ 255, 9 }) do
    Palette.new({ Color.new(1, 2, 3), Color.new(4, 5, 6, alpha) }):save("saved.gpl")
    local palette = Palette.load("saved.gpl")
    equal({ palette:size(), palette:get(1) }, { 2, Color.new(4, 5, 6, alpha) })
  end
end)

test("a palette's encoding and line ends change nothing", function()
  local text = "GIMP Palette\r\nName: Two\r\nColumns: 2\r\n# note\r\n  1 2\t3 7 up\r\n"
  for _, content in ipairs({ text, "\239\187\191" .. text, "\255\254" .. text:gsub(".", "%0\0") }) do
    writeFile("p.gpl", content)
    equal(Palette.load("p.gpl"):get(0), Color.new(1, 2, 3))
  end
end)

test("a malformed palette is named, with the line", function()
  for content, message in pairs({
    ["JASC-PAL"] = "p.gpl:1: not a GIMP palette",
    ["GIMP Palette\n1 2 3\n1 2 300"] = "p.gpl:3: a colour needs 3 numbers",
    ["GIMP Palette\n"] = "p.gpl: the palette has no colours",
    ["GIMP Palette\n" .. ("0 0 0\n"):rep(257)] = "p.gpl:258: a palette has at most 256",
  }) do
    writeFile("p.gpl", content)
    fails(message, Palette.load, "p.gpl")
  end
end)

test("a palette is not read from another kind of file, nor saved under its name", function()
  Image.createEmpty(1, 1):save("p.png")
  fails("p.png: it is a PNG image, not a GIMP palette", Palette.load, "p.png")
  for _, name in ipairs({ "p.png", "p.act" }) do
    fails(name .. ": a palette can be saved only as a GIMP .gpl file", Palette.save, Palette.new(1), name)
  end
end)
