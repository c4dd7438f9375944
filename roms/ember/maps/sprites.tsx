<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="sprites" tilewidth="16" tileheight="16" tilecount="144" columns="16">
 <image source="../art/sprites.png" width="256" height="144"/>
 <tile id="41" type="bat"/>
 <tile id="32" type="beetle"/>
 <tile id="37" type="frog"/>
 <tile id="57" type="icicle"/>
 <tile id="56" type="sign"/>
 <tile id="58" type="slab"/>
 <tile id="48" type="spark"/>
 <tile id="52" type="spring"/>
 <tile id="55" type="torch"/>
 <tile id="35" type="urchin"/>
</tileset>
