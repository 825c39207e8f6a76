test("a hook sees a function that was hot before it was set", function()
  local function double(x) return 2 * x end
  local function count(body)
    local lines = 0
    debug.sethook(function() lines = lines + 1 end, "l")
    body(1)
    debug.sethook()
    return lines
  end
  local cold = count(function(x) return x end)
  for i = 1, 20000 do double(i) end
  equal(count(double), cold)
end)
