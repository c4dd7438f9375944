<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="glimmerdeep-backdrop" tilewidth="16" tileheight="16" tilecount="560" columns="16">
 <image source="../art/glimmerdeep-backdrop.png" width="256" height="560"/>
</tileset>
