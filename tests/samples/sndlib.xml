<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes>
   <node id="library"><coordinates><x>0.5</x><y>1</y></coordinates></node>
   <node id="café"/>
   <node id="lab.1"/>
  </nodes>
  <links>
   <link id="L1"><source>library</source><target>café</target>
    <preInstalledModule><capacity>10.0</capacity></preInstalledModule></link>
   <link id="L2"><source>café</source><target>lab.1</target>
    <additionalModules><addModule><capacity>2.5</capacity></addModule></additionalModules></link>
   <link id="L3"><source>library</source><target>lab.1</target>
    <preInstalledModule><capacity>40.0</capacity></preInstalledModule></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>library</source><target>lab.1</target><demandValue>12</demandValue>
   <admissiblePaths>
    <admissiblePath id="P0"><linkId>L1</linkId><linkId>L2</linkId></admissiblePath>
   </admissiblePaths></demand>
  <demand id="D2"><source>café</source><target>lab.1</target><demandValue>1.5</demandValue>
   <maxPathLength>1</maxPathLength></demand>
 </demands>
</network>
