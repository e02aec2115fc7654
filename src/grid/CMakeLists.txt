starstate_part(grid
  SOURCES axis.cpp decomposition.cpp exact_sums.cpp grid.cpp mesh.cpp memory.cpp parallel.cpp record_halo.cpp
    shares.cpp sparse_exchange.cpp
  USES starstate::eos Boost::headers fmt::fmt MPI::MPI_CXX PkgConfig::PETSC)
