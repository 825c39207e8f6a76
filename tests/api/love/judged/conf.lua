function love.conf(settings)
  settings.identity = "judged"
  settings.window.width, settings.window.height = 320, 200
end

function love.errorhandler(message)
  print(debug.traceback(message))
end
