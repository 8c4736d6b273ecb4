Creator "yEd"
graph [
  # Links as the Topology Zoo lists them.
  label "Three towns"
  node [ id 0 label "K&#246;ln" Longitude 6.96 Latitude 50.94 ]
  node [ id 1 label "Bonn" Longitude 7.1 Latitude 50.73 ]
  node [ id 2 label "Aachen" graphics [ x 6.08 y 50.78 ] ]
  edge [ source 0 target 1 LinkLabel "10 Gbps" LinkSpeedRaw 10.0 ]
  edge [
    source 2
    target 0
    LinkSpeedRaw 2.5
    weight 3
  ]
]
