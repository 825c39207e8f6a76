test("strings are bytes", function()
  equal({ ("\233a"):upper(), ("\201A"):lower(), ("ab\255"):reverse(), ("\0\255"):len() }, {
    "\233A", "\201a", "\255ba", 2,
  })
  equal({ ("abcdef"):sub(2.9, -2), ("abc"):sub(0), ("abc"):sub(-9, 9), ("abc"):sub(3, 2) }, {
    "bcde", "abc", "abc", "",
  })
  equal({ ("abc"):byte(-2, 9) }, { 98, 99 })
  equal({ string.char(0, 255), ("ab"):rep(2.5, "-"), ("x"):rep(-1) }, { "\0\255", "ab-ab", "" })
  equal({ "\1\16" < "\17", "a" < "a\0", "\200" > "z" }, { true, true, true })
  equal(({ ["\1\16"] = 1 })["\17\0"], nil)
  fails("out of range", string.char, 256)
  fails("bytecode", string.dump, print)
end)

test("string.format follows C", function()
  local cases = {
    { "%5d|%-5d|%05d|%+d|% d|%.3d", { 42, 42, -42, 1, 1, 7 }, "   42|42   |-0042|+1| 1|007" },
    { "%d %i %x %#X %o %u %c", { -3.9, 2 ^ 53, -1, 255, 8, 5, 65 }, "-3 9007199254740992 ffffffff 0XFF 10 5 A" },
    { "%.f %.0f %.0f %.2f %.1f %8.3f", { 2.5, 3.5, 0.5, 0.125, -0.04, math.pi }, "2 4 0 0.12 -0.0    3.142" },
    { "%g %g %g %g %G %#.3g", { 1e5, 1e6, 1e-4, 1.5e-5, 1e-10, 1 }, "100000 1e+06 0.0001 1.5e-05 1E-10 1.00" },
    { "%e %.0e %.1E %a", { 0, 25, 12345, 1.5 }, "0.000000e+00 2e+01 1.2E+04 0x1.8p+0" },
    { "%f %5.1f %.0f", { 1 / 0, -1 / 0, 1e22 }, "inf  -inf 10000000000000000000000" },
    { "%s %5s %-3s| %.2s %s %%", { 1.5, "ab", "a", "abc", true }, "1.5    ab a  | ab true %" },
    { "%q", { 'a"\\\n\r\0\200' }, '"a\\"\\\\\\\n\\r\\000\200"' },
  }
  for _, case in ipairs(cases) do equal(case[1]:format(unpack(case[2])), case[3]) end
  fails("bad argument #3", string.format, "%d %d", 1)
  fails("number expected, got table", string.format, "%d", {})
  fails("invalid option '%y'", string.format, "%y", 1)
end)

test("find and match", function()
  equal({ ("hello world"):find("o w") }, { 5, 7 })
  equal({ ("a.b"):find(".", 1, true) }, { 2, 2 })
  equal({ ("key = value"):find("(%w+)%s*=%s*(%w+)") }, { 1, 11, "key", "value" })
  equal({ ("abc"):find("c", -1) }, { 3, 3 })
  equal(("abc"):find("^b"), nil)
  equal({ ("  trim  "):match("^%s*(.-)%s*$"), ("f(a(b)c)d"):match("%b()"), ("THE (quick) fox"):match("%f[%a]%l+") }, {
    "trim", "(a(b)c)", "quick",
  })
  equal({ ("hello"):match("()ll()") }, { 3, 5 })
  equal({ ("say 'hi' now"):match("(['\"])(.-)%1") }, { "'", "hi" })
  equal({ ("a]-z^"):match("[]%-]+"), ("a\0b"):match("%z"), ("x-1"):match("[^%a][0-9]?"), ("a$b"):match("a$b") }, {
    "]-", "\0", "-1", "a$b",
  })
  equal(("\233"):match("%a"), nil)
  fails("missing ']'", string.find, "a", "[a")
  fails("ends with '%'", string.find, "a", "a%")
  fails("unfinished capture", string.find, "a", "(a")
  fails("invalid capture index", string.find, "a", "%1")
end)

test("gmatch and gsub, with Lua 5.1's empty matches", function()
  local found = {}
  for key, value in ("a=1, b=2"):gmatch("(%w)=(%w)") do found[key] = value end
  for word in string.gfind("x,,y", "[^,]*") do found[#found + 1] = word end
  equal(found, { "x", "", "", "y", "", a = "1", b = "2" })
  equal({ ("hello world"):gsub("(o)", "[%1%0%%]", 1) }, { "hell[oo%] world", 1 })
  equal({ ("abc"):gsub("", "-") }, { "-a-b-c-", 4 })
  equal({ ("aaa"):gsub("^a", "b") }, { "baa", 1 })
  equal(("$a $b"):gsub("%$(%a)", { a = 1 }), "1 $b")
  equal(("abc"):gsub(".", function(letter) return letter ~= "b" and letter:upper() end), "AbC")
  equal(("a"):gsub("a", "%.$&"), ".$&")
  fails("invalid replacement value (a table)", string.gsub, "a", "a", { a = {} })
end)

test("string.pack", function()
  equal(string.pack("<I4>i2b", 0xFFFFFFFE, -2, 1), "\254\255\255\255\255\254\1")
  equal({ string.unpack("<I4>i2", "\254\255\255\255\255\254") }, { 0xFFFFFFFE, -2, 7 })
  local format = "!4 z s1 c3 x d f i8"
  local packed = string.pack(format, "zero", "counted", "ab", 0.1, 0.5, -2 ^ 40)
  equal({ string.unpack(format, packed) }, { "zero", "counted", "ab\0", 0.1, 0.5, -2 ^ 40, 41 })
  equal(string.packsize("!8 b Xi8 i2"), 10)
  fails("overflow", string.pack, "B", 256)
  fails("too short", string.unpack, "i4", "abc")
  fails("too short", string.unpack, "z", "abc")
end)

test("utf8", function()
  equal(utf8.char(72, 233, 0x20AC), "H\195\169\226\130\172")
  equal({ utf8.len("h\u{E9}"), utf8.offset("h\u{E9}l", 3) }, { 2, 4 })
  equal({ utf8.codepoint("h\u{20AC}", 1, -1) }, { 104, 0x20AC })
  local positions = {}
  for position in utf8.codes("\u{E9}a") do positions[#positions + 1] = position end
  equal(positions, { 1, 3 })
end)
