function love.conf(settings)
  settings.identity = "scenes"
  settings.window.width, settings.window.height = 192, 128
  settings.window.depth = 16
end

function love.errorhandler(message)
  print(debug.traceback(message))
end
