local target = Image.createEmpty(2, 2)

local START = [[
int failed = 0;
#define CHECK(claim) if (!(claim) && failed == 0) failed = __LINE__
#define NEAR(got, wanted) CHECK(length(got - wanted) < 0.001)
#line 1
]]
local ENDING = "\nvoid main() { checks(); gl_FragColor = vec4(float(failed) / 255.0, 1, 0, 1); }"
-- Enough code that functions are no longer inlined.
local LARGE = "float pad(float x) { " .. ("x *= x;"):rep(350) .. " return x; }"
  .. ENDING:gsub("checks%(%);", "%0 if (zero > one) failed = int(pad(pad(pad(pad(pad(pad(one)))))));")

for _, name in ipairs({ "language", "desktop", "builtins" }) do
  for _, way in ipairs({
    { "on constants", "const", ENDING },
    { "on uniforms", "uniform", ENDING },
    { "in a large shader", "uniform", LARGE },
  }) do
    test(name .. ".frag holds " .. way[1], function()
      local text = readFile("fixtures/" .. name .. ".frag")
      target:clear()
      target:setShader(Shader.new(nil, way[2] .. " float zero = 0.0, one = 1.0;\n" .. START .. text .. way[3]))
      target:fillRectangle(0, 0, 2, 2, Color.new(255, 255, 255))
      local color = target:pixel(1, 1)
      equal({ failedLine = color.r, hasRun = color.g }, { failedLine = 0, hasRun = 255 })
    end)
  end
end
