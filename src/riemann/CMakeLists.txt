starstate_part(riemann
  SOURCES fast.cpp guess_trees.cpp isentropes.cpp medium.cpp paper_method.cpp profile.cpp solver.cpp
  USES starstate::eos)
target_include_directories(starstate_riemann SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
