starstate_part(output
  SOURCES cell_table.cpp checkpoint.cpp file_names.cpp files.cpp folder.cpp folder_lock.cpp hdf5.cpp hdf5_reader.cpp
    hdf5_writer.cpp lines.cpp names.cpp probes.cpp sampler.cpp snapshot_reader.cpp snapshots.cpp
    hdf5_strings.cpp oscillation.cpp pulse.cpp thinning.cpp time_table.cpp tracers.cpp xdmf.cpp
  USES starstate::grid HDF5::HDF5 nlohmann_json::nlohmann_json)
