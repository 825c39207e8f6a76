test("folders are made, listed, renamed and removed", function()
  System.createDirectory("Levels")
  System.createDirectory("levels")
  System.createDirectory("levels/B")
  writeFile("LEVELS\\a.txt", "12345")
  equal(System.listDirectory("levels"), {
    { name = ".", size = 0, directory = true },
    { name = "..", size = 0, directory = true },
    { name = "a.txt", size = 5, directory = false },
    { name = "B", size = 0, directory = true },
  })
  System.rename("levels/a.txt", "levels/A.TXT")
  System.removeFile("levels/b")
  System.removeDirectory("levels")
  equal({ System.listDirectory("levels")[3].name, #System.listDirectory("levels") }, { "A.TXT", 4 })
  System.removeFile("levels/a.txt")
  System.removeDirectory("levels/b")
  System.removeDirectory("levels")
  equal(System.listDirectory("levels"), nil)
end)

test("the current folder is a path on a memory stick", function()
  local home = System.currentDirectory()
  assert(home:find("^ms0:/PSP/GAME/[^/]+$"))
  equal(System.currentDirectory("fixtures"), home)
  System.currentDirectory("absent")
  equal(System.currentDirectory(), home .. "/fixtures")
  equal(readFile("../system.lua"), readFile(home .. "/system.lua"))
  System.currentDirectory(home)
  System.currentDirectory("..")
  equal(System.currentDirectory(), home)
  equal(System.listDirectory("ms0:/psp/game")[3].name, home:match("[^/]+$"))
end)

test("md5sum digests bytes", function()
  equal(System.md5sum("abc"), "900150983cd24fb0d6963f7d28e17f72")
  equal(System.md5sum("\255"), "00594fd4f42ba43fc1ca0427a0576295")
end)

test("a path with a slash and no device starts at the current folder, unless the save folder has it", function()
  System.createDirectory("crates")
  writeFile("/crates/a.txt", "beside the script")
  equal({ System.listDirectory("/crates")[3].name, readFile("crates/a.txt") }, { "a.txt", "beside the script" })
  writeFile("/score.txt", "saved")
  writeFile("score.txt", "shipped")
  equal({ readFile("/score.txt"), readFile("ms0:/score.txt") }, { "saved", "saved" })
end)

test("a file that was saved under a name read as Latin-1 still opens", function()
  writeFile("Bob\194\146s.sav", "kept")
  equal(readFile("Bob\146s.sav"), "kept")
end)

test("the memory stick has the folders that a PSP makes", function()
  for _, path in ipairs({ "ms0:/MUSIC", "ms0:/picture", "ms0:/VIDEO", "ms0:/PSP/SAVEDATA", "ms0:/PSP/PHOTO" }) do
    equal(#System.listDirectory(path), 2)
  end
  equal(System.listDirectory("ms0:/MUSIC/none"), nil)
end)
