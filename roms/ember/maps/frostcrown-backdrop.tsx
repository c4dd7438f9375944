<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="frostcrown-backdrop" tilewidth="16" tileheight="16" tilecount="304" columns="16">
 <image source="../art/frostcrown-backdrop.png" width="256" height="304"/>
</tileset>
