local stored = {
  [true] = "yes", [1.5] = false, [7] = "seven", ["$price"] = "$5", ["7"] = "a string key", best = 4200,
  limits = { 1 / 0, -1 / 0, 0.1 }, name = "Zoë", nested = { empty = {} }, ["\255\0"] = "\233",
}

test("a version 1 file stays readable", function()
  writeFile("ms0:/old.config.json", readFile("fixtures/version-1.config.json"))
  equal(Config.load("old"), stored)
end)

test("what is saved comes back exactly", function()
  equal(Config.load("slot 1"), {})
  Config.save("slot 1", stored)
  equal(Config.load("slot 1"), stored)
  equal(Json.load("ms0:/slot 1.config.json"), Json.load("fixtures/version-1.config.json"))
  local bytes = {}
  for code = 0, 255 do bytes[code] = string.char(code) end
  local odd = { bytes, table.concat(bytes), "$number:1", "\239\187\191\r\n", 2 ^ 53, 5e-324,
    { [-1e300] = 1, [1 / 0] = 2 } }
  Config.save("odd", odd)
  equal(Config.load("odd"), odd)
  Config.save("odd", { 0 / 0, -1 / math.huge })
  local nan, zero = unpack(Config.load("odd"))
  equal({ nan ~= nan, 1 / zero }, { true, -1 / 0 })
end)

test("a table that cannot be saved leaves the old file", function()
  Config.save("kept", { n = 1 })
  fails("hero.image is a", Config.save, "kept", { hero = { image = Image.createEmpty(1, 1) } })
  equal(Config.load("kept"), { n = 1 })
end)

test("a damaged or newer file is never replaced", function()
  local start = '{"format":"vblank-config",'
  for content, cause in pairs({
    [""] = "line 1",
    [start .. '\n"version":1,"data":{"a"'] = "line 2",
    [start .. '"version":1,"data":["$what"]}'] = "is no value",
    [start .. '"version":1,"data":3}'] = "must be a table",
    [start .. '"version":2}'] = "format version 2",
    ["{}"] = '"format" is missing',
  }) do
    writeFile("ms0:/bad.config.json", content)
    fails(cause, Config.load, "bad")
    fails("bad.config.json in the save folder", Config.save, "bad", {})
    equal(readFile("ms0:/bad.config.json"), content)
  end
  Config.delete("bad")
  Config.delete("bad")
  equal(Config.load("bad"), {})
end)

test("a name is no path", function()
  for _, name in ipairs({ "", "..", "../x", "a/b", "a\\b", "ms0:x", "a\0", ("x"):rep(65) }) do
    fails("invalid name", Config.save, name, {})
    fails("invalid name", Config.load, name)
    fails("invalid name", Config.delete, name)
  end
end)
