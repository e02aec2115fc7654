starstate_test(sources SOURCES bench.cpp diffusion_test.cpp laser_test.cpp latent_heat_test.cpp
  USES starstate::sources RANKS 1 4)
