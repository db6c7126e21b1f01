graph [
  directed 1
  intfary_version 1
  intfary_layout "tidy"
  node [ id 0 label "-7" intfary_id "-7" intfary_label "Tom &#38; Jerry &#38; &#381;i&#223;" graphics [ x 0 y 4 ] ]
  node [ id 1 label "4294967296" intfary_id "4294967296" intfary_label "two&#10;lines" graphics [ x 0 y 0 fill "#0072b2" type "rectangle" ] ]
  node [ id 2 label "quoted id" intfary_id "quoted id" intfary_label "3.50" graphics [ x 0 y 8 ] ]
  node [ id 3 label "word" intfary_id "word" intfary_label "say &#34;hi&#34;" intfary_root 1 graphics [ x 3 y 12 ] ]
  node [ id 4 label "5" intfary_id "5" intfary_label "wrapped" graphics [ x 6 y 4 ] ]
  node [ id 5 label "6" intfary_id "6" intfary_label "3.50" graphics [ x 6 y 8 ] ]
  edge [ source 0 target 1 length 4 graphics [ fill "#ff0000" style "dashed" ] ]
  edge [ source 0 target 2 length 4 ]
  edge [ source 3 target 2 length 5 dir "both" ]
  edge [ source 4 target 5 length 4 ]
  edge [ source 5 target 3 length 5 ]
]
