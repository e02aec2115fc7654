starstate_test(output SOURCES checkpoint_test.cpp read_volume_test.cpp sampler_test.cpp
  text_files_test.cpp USES starstate::output RANKS 1 3)
