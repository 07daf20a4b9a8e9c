<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-footwall">
    <comment>Footwall project</comment>
    <sub-class-of type="application/json"/>
    <icon name="footwall"/>
    <glob pattern="*.footwall"/>
  </mime-type>
</mime-info>
