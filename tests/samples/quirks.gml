# A comment, then keys before the graph.
Creator "someone & co" Version 2.1
GRAPH [
  Directed true
  node_style [ node [ id 99 ] ]
  edge [ target 4294967296 source -7 weight NAN graphics [ fill "#ff0000" style "dashed" ] ]
  NODE [ ID -7 label "Tom &amp; Jerry & &#381;i&szlig;" cost -Inf ]
  node [ id 4294967296 label "two
lines" graphics [ type "rectangle" fill "#0072b2" ] ]
  node [ id "quoted id" label 3.50 label "second" ]
  node [ id word name "say \"hi\"" kind bare ]
  node [ id +5 label "wrap\
ped" folder "C:\"
    note "after" ]
  node [ id 6 LabelGraphics [ text "3.50" fill "#00ff00" ] ]
  edge [ source -7 target "quoted id" ]
  edge [ source word target "quoted id" ]
  edge [ source "quoted id" target word ]
  edge [ source 5 target 5 ]
  edge [ source 5 target 6 ]
  edge [ source 6 target word ]
]
Title "after the graph"
