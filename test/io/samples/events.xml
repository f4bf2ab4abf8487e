<?xml version="1.0" encoding="UTF-8"?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:example/catalog">
    <event publicID="ev01">
      <type>earthquake</type>
      <description><type>region name</type><text>Valle d'Aterno, Città</text></description>
      <origin publicID="smi:example/origin/ev01">
        <time><value>2009-03-30T13:38:38.960Z</value></time>
        <latitude><value>42.321</value></latitude>
        <longitude><value>13.376</value></longitude>
        <depth><value>9800</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev01"><mag><value>4.1</value></mag></magnitude>
    </event>
    <event publicID="ev02">
      <type>earthquake</type>
      <description><type>region name</type><text>L'Aquila</text></description>
      <origin publicID="smi:example/origin/ev02">
        <time><value>2009-04-05T20:48:54.120Z</value></time>
        <latitude><value>42.325</value></latitude>
        <longitude><value>13.382</value></longitude>
        <depth><value>8400</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev02"><mag><value>3.9</value></mag></magnitude>
    </event>
    <event publicID="ev03">
      <type>earthquake</type>
      <description><type>region name</type><text>L'Aquila</text></description>
      <origin publicID="smi:example/origin/ev03">
        <time><value>2009-04-06T01:32:40.400Z</value></time>
        <latitude><value>42.342</value></latitude>
        <longitude><value>13.38</value></longitude>
        <depth><value>8300</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev03"><mag><value>6.1</value></mag></magnitude>
    </event>
    <event publicID="ev04">
      <type>earthquake</type>
      <description><type>region name</type><text>Fossa</text></description>
      <origin publicID="smi:example/origin/ev04">
        <time><value>2009-04-07T17:47:37.340Z</value></time>
        <latitude><value>42.303</value></latitude>
        <longitude><value>13.486</value></longitude>
        <depth><value>17100</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev04"><mag><value>5.4</value></mag></magnitude>
    </event>
    <event publicID="ev05">
      <type>earthquake</type>
      <description><type>region name</type><text>Campotosto</text></description>
      <origin publicID="smi:example/origin/ev05">
        <time><value>2009-04-13T21:14:24.470Z</value></time>
        <latitude><value>42.498</value></latitude>
        <longitude><value>13.377</value></longitude>
        <depth><value>9000</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev05"><mag><value>5</value></mag></magnitude>
    </event>
    <event publicID="ev06">
      <type>quarry blast</type>
      <description><type>region name</type><text>Señal Sur</text></description>
      <origin publicID="smi:example/origin/ev06">
        <time><value>2009-06-22T20:58:40.270Z</value></time>
        <latitude><value>-17.445</value></latitude>
        <longitude><value>-178.354</value></longitude>
        <depth><value>1250</value></depth>
      </origin>
      <magnitude publicID="smi:example/magnitude/ev06"><mag><value>-0.4</value></mag></magnitude>
    </event>
    <event publicID="ev07">
      <type>earthquake</type>
      <description><type>region name</type><text>Ölfus</text></description>
      <origin publicID="smi:example/origin/ev07">
        <time><value>2009-11-15T09:05:02.000Z</value></time>
        <latitude><value>64.016</value></latitude>
        <longitude><value>-21.104</value></longitude>
        <depth><value>120500</value></depth>
      </origin>
    </event>
  </eventParameters>
</q:quakeml>
