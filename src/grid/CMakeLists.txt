starstate_part(grid
  SOURCES axis.cpp blocks.cpp decomposition.cpp exact_sums.cpp grid.cpp mesh.cpp memory.cpp parallel.cpp record_halo.cpp
    shares.cpp sparse_exchange.cpp work_tally.cpp
  USES starstate::eos Boost::headers fmt::fmt MPI::MPI_CXX PkgConfig::PETSC)
