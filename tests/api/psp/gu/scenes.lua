for _, scene in ipairs(dofile("fixtures/scenes.lua")) do
  test("the scene " .. scene.name .. " draws", function()
    scene.draw()
    screen.flip()
    golden("gu-" .. scene.name, screen)
  end)
end
