starstate_test(sources SOURCES bench.cpp diffusion_test.cpp laser_test.cpp latent_heat_test.cpp
  USES starstate::sources RANKS 1 4)
starstate_test(depth_scan SOURCES depth_scan_test.cpp USES starstate::sources RANKS 1 4)
