test("reading in every format", function()
  writeFile("data.txt", " 12 -3.5e1 0x10\r\nsecond\n\n\255\0end")
  local file = assert(io.open("data.txt"))
  equal({ file:read("*n", "n", "*number", "*l", "L") }, { 12, -35, 16, "\r", "second\n" })
  equal({ file:read(), file:read(0), file:read(2), file:seek() }, { "", "", "\255\0", 27 })
  equal({ file:read("*n"), file:read("*a"), file:read("*a"), file:read(0), file:read() }, { nil, "end", "" })
  equal({ file:seek("end", -3), file:read(9), file:seek("set", -1) }, { 27, "end", nil, "Invalid argument", 22 })
  equal({ file:write("x") }, { nil, "data.txt: Bad file descriptor", 9 })
  fails("invalid format", file.read, file, "*x")
  equal({ io.type(file), file:close(), io.type(file), tostring(file), io.type(7) }, {
    "file", true, "closed file", "file (closed)",
  })
  fails("closed file", file.read, file)
end)

test("lines longer than the read-ahead", function()
  local long = ("x"):rep(200000)
  writeFile("long.txt", long .. "\nlast")
  local lines = {}
  for line in io.lines("long.txt") do lines[#lines + 1] = line end
  for piece in io.open("long.txt"):lines(150000) do lines[#lines + 1] = #piece end
  equal(lines, { long, "last", 150000, 50005 })
  fails("absent.txt", io.lines, "absent.txt")
end)

test("every mode", function()
  local function with(mode, action)
    local file = assert(io.open("modes.txt", mode))
    local result = action(file)
    file:close()
    return { readFile("modes.txt"), result }
  end
  equal({ io.open("modes.txt", "r+") }, { nil, "modes.txt: No such file or directory", 2 })
  equal(with("a", function(file) file:write("ab", 1.5):flush() end), { "ab1.5" })
  equal(with("a+", function(file) file:write("!"):seek("set") return file:read(2) end), { "ab1.5!", "ab" })
  equal(with("r+b", function(file) file:read(1) file:write("B") return file:read(1) end), { "aB1.5!", "1" })
  equal(with("w+", function(file) file:write("new"):seek("set", 1) return file:read("*a") end), { "new", "ew" })
  equal(with("wt", function(file) return file:setvbuf("no") and file:read() end), { "" })
  fails("invalid mode", io.open, "modes.txt", "q")
end)

test("a file that was never closed can be read, listed and replaced", function()
  for round = 1, 300 do io.open("open" .. round % 100 .. ".txt", "w"):write(round) end
  equal(readFile("OPEN7.txt"), "207")
  local listed = 0
  for _, entry in ipairs(System.listDirectory()) do
    assert(not entry.name:find("tmp"))
    if entry.name:find("^open") then listed = listed + 1 end
  end
  equal(listed, 100)
end)

test("the default files", function()
  io.output("default.txt")
  io.write("one\n", 2)
  assert(io.flush() and io.close())
  assert(io.output(io.stdout) == io.stdout)
  io.input("default.txt")
  equal({ io.read(), io.lines()() }, { "one", "2" })
  local scratch = io.tmpfile()
  scratch:write("kept"):seek("set")
  equal(scratch:read("*a"), "kept")
end)

test("os renames and removes", function()
  local name = os.tmpname()
  writeFile(name, "x")
  assert(os.tmpname() ~= name)
  equal({ os.rename(name, "moved.txt"), readFile("moved.txt"), os.remove("MOVED.TXT") }, { true, "x", true })
  equal({ os.remove("moved.txt") }, { nil, "moved.txt: No such file or directory", 2 })
end)

test("dates", function()
  local leapDay = os.time({ year = 2024, month = 2, day = 29, hour = 13, min = 5, sec = 9 })
  equal(os.date("!%a %A %b %B %d %e %H %I %j %m %M %p %S %y %Y %% %Q", leapDay),
    "Thu Thursday Feb February 29 29 13 01 060 02 05 PM 09 24 2024 % %Q")
  equal(os.date("%c|%x|%X|%U %W %V %G %u %w", leapDay), "Thu Feb 29 13:05:09 2024|02/29/24|13:05:09|08 09 09 2024 4 4")
  equal(os.date("*t", leapDay), {
    year = 2024, month = 2, day = 29, hour = 13, min = 5, sec = 9, wday = 5, yday = 60, isdst = false,
  })
  equal(os.difftime(os.time({ year = 2023, month = 14, day = 30 }), leapDay), 82491)
  fails("field 'day'", os.time, { year = 2024, month = 1 })
end)

test("the machine is out of reach", function()
  equal({ os.getenv("PATH"), os.setlocale("fr_FR"), os.setlocale(), os.execute() }, { nil, nil, "C", false })
  fails("cannot start a process", os.execute, "true")
  fails("cannot start a process", io.popen, "true")
end)
