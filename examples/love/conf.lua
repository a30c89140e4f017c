function love.conf(settings)
    settings.version = "11.4"
    settings.window.title = "libcrowd"
    settings.window.width, settings.window.height = 1200, 760
    settings.window.resizable = true
    for _, unused in ipairs({"audio", "sound", "joystick", "physics", "video"}) do
        settings.modules[unused] = false
    end
end
