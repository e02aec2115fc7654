starstate_part(geometry
  SOURCES closed_surface.cpp dissection.cpp ellipsoid.cpp implicit.cpp plane_cut.cpp plane_tree.cpp polyhedron.cpp
    round_cuts.cpp shapes.cpp shells.cpp solid_index.cpp stl.cpp triangle.cpp triangle_tree.cpp
  USES starstate::text)
