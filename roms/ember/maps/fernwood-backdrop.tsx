<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="fernwood-backdrop" tilewidth="16" tileheight="16" tilecount="224" columns="16">
 <image source="../art/fernwood-backdrop.png" width="256" height="224"/>
</tileset>
