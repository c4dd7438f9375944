<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-prometeu-cartridge">
    <comment>Prometeu cartridge</comment>
    <icon name="prometeu-emu"/>
    <glob pattern="*.pmc"/>
    <magic><match type="string" offset="0" value="\x89PMC\r\n\x1a\n"/></magic>
  </mime-type>
  <mime-type type="application/x-prometeu-movie">
    <comment>Prometeu movie</comment>
    <icon name="prometeu-emu"/>
    <glob pattern="*.pmv"/>
    <magic><match type="string" offset="0" value="\x89PMV\r\n\x1a\n"/></magic>
  </mime-type>
  <mime-type type="application/x-prometeu-state">
    <comment>Prometeu state</comment>
    <icon name="prometeu-emu"/>
    <glob pattern="*.pms"/>
    <magic><match type="string" offset="0" value="\x89PMT\r\n\x1a\n"/></magic>
  </mime-type>
</mime-info>
