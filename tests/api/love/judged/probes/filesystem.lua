local fs = love.filesystem

---What a call gave, without the wording of its problem.
local function answer(first, second)
  return first, type(second) == "string" and "problem" or second
end

local function wholeFiles(show, try)
  show("write", fs.write("a.txt", "one\r\ntwo\n\nthree", 14), fs.append("a.txt", love.data.newByteData("e!")))
  show("read", fs.read("a.txt"))
  show("part", fs.read("a.txt", 3), fs.read("string", "/a.txt", 2), fs.read("data", "a.txt"))
  for line in fs.lines("a.txt") do show("line", line) end
  show("missing", answer(fs.read("none")))
  show("missing data", answer(fs.newFileData("none")))
  try("missing lines", fs.lines, "none")
  local info = fs.getInfo("a.txt")
  show("info", info.type, info.size, type(info.modtime), fs.getInfo("a.txt", "directory"), fs.getInfo("none"))
  show("into", fs.getInfo("probes", { mine = 1 }).mine, fs.getInfo("", "directory", {}).type)
  show("old", fs.exists("a.txt"), fs.isFile("probes"), fs.isDirectory("probes"), fs.isSymlink("a.txt"),
    fs.getSize("a.txt"))
  show("modified", fs.getLastModified("a.txt") == info.modtime)
  show("file data", fs.newFileData("a.txt"):getString(), fs.newFileData(fs.newFile("a.txt")):getFilename())
end

local function folders(show)
  show("made", fs.createDirectory("x/y/z"), fs.createDirectory("x/y"), fs.createDirectory("a.txt"))
  for _, name in ipairs { "b", "C", "a", "é" } do fs.write("x/" .. name, "") end
  show("items", fs.getDirectoryItems("x"), fs.getDirectoryItems("x/"), fs.getDirectoryItems("none"))
  show("removed", fs.remove("x"), fs.remove("x/y/z"), fs.remove("x/b"), fs.remove("x/b"), fs.remove("main.lua"))
  fs.createDirectory("probes")
  fs.write("probes/data.lua", "saved")
  show("shadowed", fs.read("probes/data.lua"), fs.getRealDirectory("probes/data.lua") == fs.getSaveDirectory())
  fs.setIdentity("judged", true)
  show("appended", fs.read("probes/data.lua", 5), fs.getRealDirectory("probes/data.lua") == fs.getSource())
  fs.setIdentity("another")
  show("another", fs.getIdentity(), fs.getInfo("a.txt"), answer(fs.getRealDirectory("a.txt")))
  fs.setIdentity("judged")
  show("back", fs.remove("probes/data.lua"), fs.read("probes/data.lua", 5))
end

local function steps(show)
  local file = fs.newFile("b.bin")
  show("closed", file:getMode(), file:isOpen(), file:isEOF(), file:close(), file:seek(0), answer(file:tell()))
  show("not there", answer(file:open("r")))
  show("written", file:open("w"), file:open("w"), file:write("0123\n"), file:write("456789", 4), file:tell(),
    file:flush())
  show("not for reading", answer(file:read()))
  show("buffer", file:setBuffer("full", 64), file:getBuffer())
  show("sized", file:close(), file:getSize(), file:getFilename(), file:getExtension(), file:read())
  file = fs.newFile("b.bin", "a")
  show("appending", file:tell(), file:write("!"), file:close())
  file:open("r")
  show("reading", file:read(2), file:seek(5), file:read("data", 2), file:isEOF(), file:read(), file:isEOF(),
    file:read())
  show("not for writing", answer(file:write("a")))
  file:seek(2)
  for line in file:lines() do show("line", line) end
end

local function modules(show, try)
  fs.createDirectory("lib/pack")
  fs.write("lib/pack/init.lua", "return { ... }")
  fs.write("lib/one.lua", "return 1")
  fs.write("lib/bad.lua", "return return")
  show("required", require("lib.pack"), require("lib/one"), fs.load("lib/one.lua")(), answer(fs.load("none.lua")))
  try("bad", fs.load, "lib/bad.lua")
  try("off the path", require, "one")
  fs.setRequirePath("lib/?.lua;" .. fs.getRequirePath())
  show("on the path", require("one"), fs.getRequirePath(), package.loaded.main, package.loaded.conf)
end

local function mounts(show)
  local zip = fs.newFileData("archive.zip")
  fs.write("saved.zip", zip)
  show("mounted", fs.mount("saved.zip", "m/n"), fs.getDirectoryItems("m"), fs.read("m/n/inner/note.txt"))
  show("unmounted", fs.unmount("saved.zip"), fs.unmount("saved.zip"), fs.getInfo("m"))
  show("in front", fs.mount(zip, ""), fs.read("a.txt"), fs.getRealDirectory("a.txt"), fs.unmount(zip))
  show("behind", fs.mount(love.data.newByteData(zip), "name", "/", true), fs.read("a.txt", 3), fs.unmount("name"))
  show("a folder", fs.mount("lib", "other"), fs.getDirectoryItems("other/pack"), fs.mount("a.txt", "t"),
    fs.mount("none", "t"))
end

return function(show, try)
  for _, part in ipairs { wholeFiles, folders, steps, modules, mounts } do part(show, try) end
  local file = assert(io.open(fs.getSaveDirectory() .. "/io.txt", "w"))
  file:write("through io")
  file:close()
  show("io", fs.read("io.txt"), io.open(fs.getSource() .. "/conf.lua"):read(8))
  fs.setCRequirePath("lib/??")
  fs.setSymlinksEnabled(false)
  show("remembered", fs.getCRequirePath(), fs.areSymlinksEnabled(), fs.isFused())
  for _, name in ipairs { "Working", "SourceBase", "User", "Appdata" } do
    show(name, type(fs["get" .. name .. "Directory"]()))
  end
end
