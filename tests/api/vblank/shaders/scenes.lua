for _, scene in ipairs(dofile("fixtures/scenes.lua")) do
  test("the scene " .. scene.name .. " draws", function()
    scene.show()
    golden("shaders-" .. scene.name, screen)
  end)
end
