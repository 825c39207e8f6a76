test("decode", function()
  equal(Json.decode('{"a":[1,null,{"b":"\\u00e9\\ud83d\\ude00"}],"__proto__":true}'),
    { a = { 1, Json.null, { b = "é😀" } }, __proto__ = true })
  equal(Json.decode('\255\254[\0"\0\233\0"\0]\0'), { "é" })
  equal(Json.decode('"caf\233"'), "café")
  fails("line 3: value expected", Json.decode, '\239\187\191{\r\n\r\n"a":}')
  fails("line 1", Json.decode, "")
  fails("nested more than 200 deep", Json.decode, ("["):rep(100000))
end)

test("encode sorts keys, and keeps empty lists and objects apart", function()
  local text = '{"10":0.1,"9":null,"a":[],"b":{},"c":["\\"\\n\\u0000é",false,1e+100]}'
  equal(Json.encode(Json.decode(text)), text)
  equal(Json.encode({ z = { 1 }, a = {} }, true), '{\n  "a": [],\n  "z": [\n    1\n  ]\n}')
  local shared = { 1 }
  equal(Json.encode({ shared, shared }), "[[1],[1]]")
  equal(Json.encode(nil), "null")
end)

test("encode says where a value cannot be held", function()
  local cycle, deep = { list = {} }, {}
  cycle.list[1] = cycle
  for _ = 1, 200 do deep = { deep } end
  fails("list[1] is a table that contains itself", Json.encode, cycle)
  fails("nested more than 200 deep", Json.encode, deep)
  equal(#Json.decode(Json.encode(deep[1])), 1)
  fails("a.b is a function", Json.encode, { a = { b = print } })
  fails("name is not UTF-8", Json.encode, { name = "caf\233" })
  fails("[1] is not a finite number", Json.encode, { 1 / 0 })
  fails("not a list from 1 without gaps", Json.encode, { 1, nil, 3 })
  fails("has a table as a key", Json.encode, { [{}] = 1 })
end)

test("files", function()
  Json.save("a.json", { n = 1 })
  equal(readFile("a.json"), '{\n  "n": 1\n}\n')
  fails("is a function", Json.save, "a.json", { print })
  equal(Json.load("A.JSON"), { n = 1 })
  writeFile("bad.json", "[1,\n,]")
  fails("bad.json: line 2", Json.load, "bad.json")
  fails("none.json: No such file", Json.load, "none.json")
end)

test("a name that promises another format is refused", function()
  fails("cannot end in .XML", Json.save, "a.XML", {})
end)

test("a script can make an empty object", function()
  equal(Json.encode({ bag = Json.object(), list = {} }), '{"bag":{},"list":[]}')
end)
