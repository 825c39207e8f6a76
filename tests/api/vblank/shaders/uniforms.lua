-- The window's tests run this file and language.lua with GL too.
local RED, GREEN, WHITE = Color.new(255, 0, 0), Color.new(0, 255, 0), Color.new(255, 255, 255)
local target = Image.createEmpty(8, 8)

local function shows(x, y, wanted)
  local c = target:pixel(x, y):colors()
  local got = table.concat({ c.r, c.g, c.b }, " ")
  if got ~= wanted then error("wanted " .. wanted .. ", got " .. got, 2) end
end

local function paint(shader)
  target:clear(Color.new(0, 0, 0))
  target:setShader(shader)
  target:fillRectangle(0, 0, 8, 8, WHITE)
  target:setShader(nil)
end

local function fragment(declarations, color)
  return Shader.new(nil, declarations .. "\nvoid main() { gl_FragColor = vec4(" .. color .. ", 1.0); }")
end

local sheet = Image.createEmpty(2, 2)
sheet:pixel(0, 0, RED)
sheet:pixel(1, 1, GREEN)
local flat = fragment("uniform vec3 ink; uniform int count; uniform float unused;", "ink + float(count)")
local swapped = fragment("uniform sampler2D tex; varying vec2 texcoord;", "texture2D(tex, texcoord).grb")

test("a uniform of each type takes its values", function()
  local MOVED = { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.2, 0.4, 0.6, 1 }
  for _, case in ipairs({
    { "bool u", "vec3(u)", "255 255 255", true },
    { "bvec2 u", "u, 0", "0 255 0", false, true },
    { "int u", "vec3(u) / 255.0", "7 7 7", 7 },
    { "ivec3 u", "vec3(u) / 255.0", "1 2 3", 1, 2, 3 },
    { "float u", "vec3(u)", "51 51 51", 0.2 },
    { "float u[3]", "u[2], u[1], u[0]", "153 102 51", { 0.2, 0.4, 0.6 } },
    { "vec2 u", "u, 0", "51 102 0", { x = 0.2, y = 0.4 } },
    { "vec3 u", "u", "9 8 7", Color.new(9, 8, 7) },
    { "vec4 u", "u.abg", "6 7 8", Color.new(9, 8, 7, 6) },
    { "mat2 u", "u[1], 0", "102 153 0", { { 0, 0 }, { 0.4, 0.6 } } },
    { "mat3 u", "transpose(u)[0]", "51 102 153", 0.2, 0, 0, 0.4, 0, 0, 0.6, 0, 0 },
    { "mat4 u", "u[3].xyz", "51 102 153", MOVED },
    { "mat4 u", "u[1].xyz", "0 255 0", Model.newMatrix() },
    { "mat4 u[3]", "u[0][0].x, u[1][3].yz", "255 102 153", { MOVED, MOVED } },
    { "sampler2D u", "texture2D(u, vec2(0.7)).rgb", "0 255 0", sheet },
    { "sampler2D u", "texture2D(u, vec2(0.45, 0.25)).rgb", "153 0 0", sheet, "bilinear" },
    { "sampler2D u", "texelFetch(u, textureSize(u, 0) - 1, 0).rgb", "0 255 0", sheet, "bilinear" },
    { "sampler2D u", "textureOffset(u, vec2(0.25), ivec2(3)).rgb", "0 255 0", sheet },
    { "sampler2D u", "texture2DProj(u, vec3(3, 3, 4)).rgb", "0 255 0", sheet },
    { "uvec2 u", "vec2(u) / 255, 0", "4 5 0", 4, 5 },
    { "vec2 u[2] = vec2[](vec2(1), vec2(0.2))", "u[0], u[1].x", "0 102 51", { 0, 0.4 } },
  }) do
    local shader = fragment("uniform " .. case[1] .. ";", case[2])
    shader:set("u", table.unpack(case, 4))
    paint(shader)
    shows(4, 4, case[3])
  end
end)

test("a value counts for the draws after it, and push and pop keep the shader", function()
  target:setShader(flat)
  flat:set("ink", RED)
  target:fillRectangle(0, 0, 8, 4, WHITE)
  flat:set("ink", GREEN)
  target:push()
  target:setShader()
  target:pop()
  target:fillRectangle(0, 4, 8, 4, WHITE)
  target:setShader()
  target:fillRectangle(0, 0, 1, 1, WHITE)
  shows(0, 0, "255 255 255")
  shows(4, 1, "255 0 0")
  shows(4, 6, "0 255 0")
end)

test("either stage works alone, and images are the right way up", function()
  target:setShader(swapped)
  target:draw(sheet, 2, 2)
  shows(2, 2, "0 255 0")
  shows(3, 3, "255 0 0")
  paint(Shader.new([[
    #version 120
    uniform mat4 modelview, proj; // it's a "comment"
    attribute vec3 in_position;
    attribute vec4 in_colour;
    varying vec4 colour;
    void main() {
      colour = in_colour * vec4(0.2, 0.2, 1, 1);
      gl_Position = proj * modelview * vec4(in_position + vec3(0, 4, 0), 1);
    }]]))
  shows(4, 3, "0 0 0")
  shows(4, 4, "51 51 255")
end)

test("files work however they were saved", function()
  local SAVED_AS = {
    ["plain.frag"] = function(text) return text end,
    ["bom.frag"] = function(text) return "\u{FEFF}" .. text:gsub("\n", "\r\n") end,
    ["utf16.frag"] = function(text) return "\255\254" .. text:gsub(".", "%0\0") end,
    ["cr.frag"] = function(text) return (text:gsub("\n", "\r")) end,
  }
  local BLUE = "// Caf\233's\nvoid main() {\n  gl_FragColor = vec4(0, 0, %s, 1);\n}\n"
  for name, save in pairs(SAVED_AS) do
    writeFile(name, save(BLUE:format(1)))
    writeFile("broken-" .. name, save(BLUE:format("oops")))
    paint(Shader.load("", name))
    shows(0, 0, "0 0 255")
    fails("broken-" .. name .. ":3: 'oops'", Shader.load, nil, "broken-" .. name)
  end
end)

test("mistakes are named", function()
  flat:set("unused", 1)
  fails("no uniform 'inc': it uses count, ink", flat.set, flat, "inc", 1)
  fails("uniform vec3 ink takes 3 numbers, not 2", flat.set, flat, "ink", 1, 2)
  fails("uniform vec3 ink takes numbers, not an image", flat.set, flat, "ink", sheet)
  fails("whole numbers, not 1.5", flat.set, flat, "count", 1.5)
  local loop = {}
  loop[1] = loop
  fails("a table of them expected", flat.set, flat, "ink", loop)
  fails("vertex source:2:", Shader.new, "void main() {\n  gl_Position = 1;\n}")
  fails("fragment source: the shader has no function main", Shader.new, nil, "float x;")
  fails("fragment source:1: the vertex stage has no varying 'lost'", fragment, "varying vec3 lost;", "lost")
  fails("missing.vert", Shader.load, "missing.vert")
  fails("needs a vertex stage", Shader.new)
  local mirror = fragment("uniform sampler2D other;", "texture2D(other, vec2(0)).rgb")
  mirror:set("other", target)
  fails("'other' is the image that it draws on", paint, mirror)
end)

test("a program that GL's budget has pushed out comes back", function()
  target:setShader(swapped)
  for _ = 1, 9 do
    local large = Image.createEmpty(2048, 2048)
    target:draw(large, 0, 0)
  end
  paint(flat)
  shows(4, 4, "0 255 0")
end)

test("structs and arrays of samplers are set by their members", function()
  local shader = fragment(
    "struct Lamp { float power[2]; sampler2D glow; }; uniform Lamp lamps[3]; uniform int n;",
    "lamps[n].power[1], texture2D(lamps[n].glow, vec2(0.7)).gb"
  )
  shader:set("lamps[2].power", 0, 0.2)
  shader:set("lamps[1].power", 0, 0.4)
  shader:set("lamps[2].glow", sheet)
  for n, wanted in pairs({ "102 255 255", "51 255 0" }) do
    shader:set("n", n)
    paint(shader)
    shows(4, 4, wanted)
  end
end)

test("the engine's uniforms are offered until the script sets them", function()
  assert(Shader.isSupported())
  local shader = fragment("uniform vec2 target_size; uniform bool use_tex;", "target_size / 255.0, use_tex")
  paint(shader)
  shows(4, 4, "8 8 0")
  shader:set("target_size", 1, 2)
  shader:set("modelview", { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 4, 0, 0, 1 })
  paint(shader)
  shows(3, 4, "0 0 0")
  shows(4, 4, "1 2 0")
end)

test("a mask leaves out what the shader makes transparent or discards", function()
  target:clear(Color.new(0, 0, 0))
  target:push()
  target:setShader(Shader.new(nil, [[
    out vec4 result;
    void main() { if (gl_FragCoord.y < 4) discard; result = vec4(gl_FragCoord.x > 4); }]]))
  target:beginMask()
  target:fillRectangle(0, 0, 8, 8, WHITE)
  target:endMask()
  target:setShader()
  target:fillRectangle(0, 0, 8, 8, RED)
  target:pop()
  shows(5, 5, "255 0 0")
  shows(3, 5, "0 0 0")
  shows(5, 3, "0 0 0")
end)
