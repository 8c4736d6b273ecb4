<?xml version="1.0" encoding="utf-8"?>
<network name="three">
  <nodes>
    <node id="0" x="0" y="0"/>
    <node id="1" x="500" y="0"/>
    <node id="2" x="500" y="300"/>
  </nodes>
  <links capperiod="01:00:00">
    <link id="east" from="0" to="1" length="500" capacity="1800" freespeed="13.9" permlanes="2"/>
    <link id="north" from="1" to="2" length="300" capacity="600" freespeed="8.3" permlanes="1"/>
  </links>
</network>
