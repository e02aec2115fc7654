# Starstate's material library, in SI units. A deck uses an entry as {library: NAME}, and may
# override any of its keys. `state` is what a region has unless it says otherwise.
# "As quoted" marks constants that were taken from other codes, and not from the publication itself.
# The limits in `valid_to` are round figures of our own; an explosive's is twice its detonation pressure.
materials:
  air:
    validity: Dry air at sea level; its gamma holds to about 600 K, and it dissociates above about 2500 K.
    valid_to: {temperature: 2500}
    source: The International Standard Atmosphere, as quoted.
    eos: {type: ideal_gas, gamma: 1.4}
    temperature: {cv: 717.63}
    state: {pressure: 101325, temperature: 288.15}

  helium:
    validity: A monatomic gas; it ionises above about 15,000 K.
    valid_to: {temperature: 15000}
    source: Kinetic theory, with a molar mass of 4.002602 g.
    eos: {type: ideal_gas, gamma: 1.66666666666667}
    temperature: {cv: 3115.9}
    state: {pressure: 101325, temperature: 288.15}

  neon:
    validity: A monatomic gas; it ionises above about 12,000 K.
    valid_to: {temperature: 12000}
    source: Kinetic theory, with a molar mass of 20.1797 g.
    eos: {type: ideal_gas, gamma: 1.66666666666667}
    temperature: {cv: 618.03}
    state: {pressure: 101325, temperature: 288.15}

  argon:
    validity: A monatomic gas; it ionises above about 9,000 K.
    valid_to: {temperature: 9000}
    source: Kinetic theory, with a molar mass of 39.948 g.
    eos: {type: ideal_gas, gamma: 1.66666666666667}
    temperature: {cv: 312.2}
    state: {pressure: 101325, temperature: 288.15}

  water:
    validity: Fresh water at 20 C; a shock of 0.5 GPa is 7% too fast, and one of 1 GPa 12%. Not for heating.
    valid_to: {pressure: 1.0e+9}
    source: Tait's exponent, from Cole 1948 as quoted; p_c gives a sound speed of 1482.3 m/s.
    eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.0665e+8}
    min_pressure: 2339  # Its vapour pressure.
    state: {density: 998.2, pressure: 101325}

  seawater:
    validity: Sea water of salinity 35 at 20 C; shocks up to about 1 GPa, and too stiff above. Not for heating.
    valid_to: {pressure: 1.0e+9}
    source: Tait's exponent, from Cole 1948 as quoted; p_c gives a sound speed of 1521.5 m/s.
    eos: {type: stiffened_gas, gamma: 7.15, p_c: 3.3176e+8}
    min_pressure: 2295  # Its vapour pressure.
    state: {density: 1025, pressure: 101325}

  real_water:
    validity: Fresh water from 275 to 600 K, and shocks up to 25 GPa. It pairs with water_vapour. Near 20 C it
      expands twice as fast as water when heated, and its sound is 18% too slow at 100 C.
    valid_to: {pressure: 3.0e+10}
    source: At 20 C, IAPWS-95. a1 and a2 are fitted to the Hugoniot of Rice and Walsh 1957, as quoted; gamma0, b1
      and b2 are fitted to the densities of IAPWS-95 at saturation.
    eos: {type: liquid, rho0: 998.154, c0: 1482.1, gamma0: 0.235, a1: 1.3, a2: 1.15, b1: 2.316, b2: 3.284}
    temperature: {cv: 4100, reference: {temperature: 293.15, density: 998.2, pressure: 101325}}
    min_pressure: 2339  # Its vapour pressure.
    state: {density: 998.2, pressure: 101325}

  real_seawater:
    validity: Sea water of salinity 35 at 20 C, and shocks up to 25 GPa. It swells with heat as real_water does.
    valid_to: {pressure: 3.0e+10}
    source: The density and sound speed of `seawater`, and the heat capacity of IAPWS 2008. a1 and a2 are fitted to
      fresh water's Hugoniot.
    eos: {type: liquid, rho0: 1024.956, c0: 1521.3, gamma0: 0.26, a1: 1.1, a2: 1.25, b1: 2.316, b2: 3.284}
    temperature: {cv: 3900, reference: {temperature: 293.15, density: 1025, pressure: 101325}}
    min_pressure: 2295  # Its vapour pressure.
    state: {density: 1025, pressure: 101325}

  water_vapour:
    validity: The vapour of real_water, as a perfect gas. At saturation it is 2% too thin at 100 C, and 24% at 550 K.
      It dissociates above about 2500 K.
    valid_to: {temperature: 2500}
    source: The gas constant, the saturation curve and the latent heat at 20 C are those of IAPWS.
    eos: {type: stiffened_gas, gamma: 1.33, p_c: 0, e_c: 1.9083e+6}
    temperature: {cv: 1398.55, law: stiffened_gas}
    saturation: {triple_temperature: 273.16, critical_temperature: 647.096, critical_pressure: 2.2064e+7,
                 a1: -7.85951783, a2: 1.84408259, a3: -11.7866497, a4: 22.6807411, a5: -15.9618719, a6: 1.80122502}
    state: {pressure: 101325, temperature: 373.15}

  hot_water:
    validity: Liquid water near saturation; 300 to 500 K. It pairs with steam.
    valid_to: {temperature: 500}
    source: The Noble-Abel stiffened gas of Le Metayer and Saurel 2016, as quoted by ECOGEN.
    eos: {type: stiffened_gas, gamma: 1.18698060941828, p_c: 7.028e+8, b: 6.61e-4, e_c: -1177788}  # 4285 / 3610
    temperature: {cv: 3610, law: stiffened_gas}
    state: {pressure: 101325, temperature: 373.15}

  steam:
    validity: Water vapour near saturation; 300 to 500 K. It pairs with hot_water.
    valid_to: {temperature: 500}
    source: The Noble-Abel stiffened gas of Le Metayer and Saurel 2016, as quoted by ECOGEN.
    eos: {type: stiffened_gas, gamma: 1.46701570680628, p_c: 0, e_c: 2077616}  # 1401 / 955
    temperature: {cv: 955, law: stiffened_gas}
    state: {pressure: 101325, temperature: 373.15}

  aluminium_1100:
    validity: Pure aluminium; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439; its flow stress from Pierazzo et al. 2008; as quoted.
      Spall of aluminium 1060 from Chen et al. 2006, as quoted.
    eos: {type: mie_gruneisen, rho0: 2707, c0: 5386, s: 1.339, gamma0: 1.97}
    temperature: {cv: 884, reference: {temperature: 293.15, density: 2707, pressure: 101325}}
    state: {density: 2707, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 2.71e+10, A: 4.9e+7, B: 1.57e+8, n: 0.167, C: 0.016, m: 1.7,
               melt_temperature: 933, reference_rate: 1}
    fracture_constants: {spall_stress: 1.2e+9}

  aluminium_2024:
    validity: Aluminium alloy 2024; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439; its flow stress from Johnson and Cook 1983; as quoted.
      Damage from Lesuer 1999, as quoted. Spall of a 1 mm plate of 6061 from Chen et al. 2006, as quoted.
    eos: {type: mie_gruneisen, rho0: 2785, c0: 5328, s: 1.338, gamma0: 2.0}
    temperature: {cv: 863, reference: {temperature: 293.15, density: 2785, pressure: 101325}}
    state: {density: 2785, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 2.86e+10, A: 2.65e+8, B: 4.26e+8, n: 0.34, C: 0.015, m: 1.0,
               melt_temperature: 775, reference_rate: 1}
    fracture_constants: {spall_stress: 1.7e+9, damage: {D1: 0.13, D2: 0.13, D3: -1.5, D4: 0.011}}

  aluminium_6061:
    validity: Aluminium alloy 6061; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439; its flow stress from Uintah, which gives no source; as quoted.
      The spall stress is fitted to Whipple shields, whose pulses are very short; plates of 1 to 6 mm give 1.7 to
      1.3 GPa (Chen et al. 2006, as quoted). The published damage is left out, since it breaks at a third of that.
    eos: {type: mie_gruneisen, rho0: 2703, c0: 5240, s: 1.4, gamma0: 1.97}
    temperature: {cv: 885, reference: {temperature: 293.15, density: 2703, pressure: 101325}}
    state: {density: 2703, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 2.76e+10, A: 3.24e+8, B: 1.14e+8, n: 0.42, C: 0.002, m: 1.34,
               melt_temperature: 855, reference_rate: 1}
    fracture_constants: {spall_stress: 2.5e+9}

  aluminium_5083:
    validity: Marine aluminium 5083; shocks up to about 100 GPa, and rates up to 7000 per second.
    valid_to: {pressure: 1.0e+11}
    source: Its flow stress from Gray et al. 1994, LA-12669-MS, as quoted; the Hugoniot is aluminium_6061's.
      Spall through the thickness of H116 from Whelchel et al. 2013.
    eos: {type: mie_gruneisen, rho0: 2660, c0: 5240, s: 1.4, gamma0: 1.97}
    temperature: {cv: 900, reference: {temperature: 293.15, density: 2660, pressure: 101325}}
    state: {density: 2660, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 2.64e+10, A: 2.7e+8, B: 4.7e+8, n: 0.6, C: 0.0105, m: 1.2,
               melt_temperature: 933, reference_rate: 1}
    fracture_constants: {spall_stress: 8.1e+8}

  copper:
    validity: Pure copper; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439; its flow stress from Johnson and Cook 1983; as quoted.
      Damage from Uintah. Spall from Fensin et al. 2014 and 2015, as quoted.
    eos: {type: mie_gruneisen, rho0: 8930, c0: 3940, s: 1.489, gamma0: 2.02}
    temperature: {cv: 383, reference: {temperature: 293.15, density: 8930, pressure: 101325}}
    state: {density: 8930, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 4.77e+10, A: 9.0e+7, B: 2.92e+8, n: 0.31, C: 0.025, m: 1.09,
               melt_temperature: 1356, reference_rate: 1}
    fracture_constants: {spall_stress: 1.35e+9, damage: {D1: 0.54, D2: 4.89, D3: -3.03, D4: 0.014, D5: 1.12}}

  steel_4340:
    validity: Steel 4340; shocks up to its change of phase at 13 GPa. From 30 to 100 GPa it is 20 to 50% too stiff.
    valid_to: {pressure: 1.3e+10}
    source: The Hugoniot of the stainless steel of Spheral; its flow stress from Johnson and Cook 1983; as quoted.
      Damage from Uintah. It has no spall stress.
    eos: {type: mie_gruneisen, rho0: 7900, c0: 4570, s: 1.49, gamma0: 1.93}
    temperature: {cv: 477, reference: {temperature: 293.15, density: 7900, pressure: 101325}}
    state: {density: 7900, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 8.0e+10, A: 7.92e+8, B: 5.1e+8, n: 0.26, C: 0.014, m: 1.03,
               melt_temperature: 1793, reference_rate: 1}
    fracture_constants: {damage: {D1: 0.05, D2: 3.44, D3: -2.12, D4: 0.002, D5: 0.61}}

  hull_steel:
    validity: HY-80 steel; shocks up to its change of phase at 13 GPa.
    valid_to: {pressure: 1.3e+10}
    source: Its flow stress and damage from Holmquist 1987, NSWC TR 88-252, as quoted; the Hugoniot is
      steel_4340's. It has no spall stress.
    eos: {type: mie_gruneisen, rho0: 7746, c0: 4570, s: 1.49, gamma0: 1.93}
    temperature: {cv: 502, reference: {temperature: 293.15, density: 7746, pressure: 101325}}
    state: {density: 7746, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 7.96e+10, A: 6.72e+8, B: 4.25e+8, n: 0.36, C: 0.014, m: 1.14,
               melt_temperature: 1793, reference_rate: 1}
    fracture_constants: {damage: {D1: -0.85, D2: 2.7, D3: -0.5, D4: 0.006}}

  titanium_6al_4v:
    validity: Titanium alloy Ti-6Al-4V; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439; its flow stress from Lesuer 2000; as quoted.
      Damage from Lesuer 1999, as quoted. It has no spall stress.
    eos: {type: mie_gruneisen, rho0: 4419, c0: 5130, s: 1.028, gamma0: 1.23}
    temperature: {cv: 525, reference: {temperature: 293.15, density: 4419, pressure: 101325}}
    state: {density: 4419, pressure: 101325}
    strength: {type: johnson_cook, shear_modulus: 4.19e+10, A: 1.098e+9, B: 1.092e+9, n: 0.93, C: 0.014, m: 1.1,
               melt_temperature: 1878, reference_rate: 1}
    fracture_constants: {damage: {D1: -0.09, D2: 0.25, D3: -0.5, D4: 0.014, D5: 3.87}}

  tantalum:
    validity: Pure tantalum; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439, as quoted.
      Spall from Beach et al. 2022, as quoted.
    eos: {type: mie_gruneisen, rho0: 16690, c0: 3410, s: 1.2, gamma0: 1.67}
    temperature: {cv: 135, reference: {temperature: 293.15, density: 16690, pressure: 101325}}
    state: {density: 16690, pressure: 101325}
    strength: {type: elastic_plastic, shear_modulus: 6.9e+10, yield_stress: 7.7e+8}
    fracture_constants: {spall_stress: 4.8e+9}

  tungsten:
    validity: Pure tungsten; shocks up to about 100 GPa.
    valid_to: {pressure: 1.0e+11}
    source: Steinberg 1996, UCRL-MA-106439, as quoted.
      Spall of a 93% alloy from Dandekar and Weisgerber 1999, as quoted.
    eos: {type: mie_gruneisen, rho0: 19300, c0: 4030, s: 1.237, gamma0: 1.67}
    temperature: {cv: 129, reference: {temperature: 293.15, density: 19300, pressure: 101325}}
    state: {density: 19300, pressure: 101325}
    strength: {type: elastic_plastic, shear_modulus: 1.6e+11, yield_stress: 2.2e+9}
    fracture_constants: {spall_stress: 1.85e+9}

  tillotson_aluminium:
    validity: Aluminium in strong shocks, and its vapour; it has no strength, no melting and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: Melosh 1989, as quoted.
      The spall stress is aluminium_1100's.
    eos: {type: tillotson, rho0: 2700, A: 7.52e+10, B: 6.5e+10, a: 0.5, b: 1.63, e0: 5.0e+6, e_iv: 3.0e+6,
          e_cv: 1.39e+7, alpha: 5, beta: 5}
    state: {density: 2700, pressure: 101325}
    fracture_constants: {spall_stress: 1.2e+9}

  iron:
    validity: Iron in strong shocks, and its vapour; it has no strength, no melting and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: Melosh 1989, as quoted.
    eos: {type: tillotson, rho0: 7800, A: 1.28e+11, B: 1.05e+11, a: 0.5, b: 1.5, e0: 9.5e+6, e_iv: 2.4e+6,
          e_cv: 8.67e+6, alpha: 5, beta: 5}
    state: {density: 7800, pressure: 101325}

  basalt:
    validity: Solid basalt in strong shocks, and its vapour; it has no strength, no melting and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: Benz and Asphaug 1999, as quoted.
      The tensile strength is Spheral's.
    eos: {type: tillotson, rho0: 2700, A: 2.67e+10, B: 2.67e+10, a: 0.5, b: 1.5, e0: 4.87e+8, e_iv: 4.72e+6,
          e_cv: 1.82e+7, alpha: 5, beta: 5}
    state: {density: 2700, pressure: 101325}
    fracture_constants: {spall_stress: 1.0e+7}

  granite:
    validity: Solid granite in strong shocks, and its vapour; it has no strength, no melting and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: Allen 1967, as quoted.
      The tensile strength is basalt's.
    eos: {type: tillotson, rho0: 2680, A: 1.8e+10, B: 1.8e+10, a: 0.5, b: 1.3, e0: 1.6e+7, e_iv: 3.5e+6,
          e_cv: 1.8e+7, alpha: 5, beta: 5}
    state: {density: 2680, pressure: 101325}
    fracture_constants: {spall_stress: 1.0e+7}

  ice:
    validity: Water ice in strong shocks, and its vapour; it has no strength, no melting and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: Benz and Asphaug 1999, as quoted.
      The spall stress is that of pyKO.
    eos: {type: tillotson, rho0: 917, A: 9.47e+9, B: 9.47e+9, a: 0.3, b: 0.1, e0: 1.0e+7, e_iv: 7.73e+5,
          e_cv: 3.04e+6, alpha: 10, beta: 5}
    state: {density: 917, pressure: 101325}
    fracture_constants: {spall_stress: 1.7e+7}

  rock:
    validity: Basalt with strength, damage and melting; it has no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: The equation of state and the shear modulus from Benz and Asphaug 1999, as quoted; the strength
      and the melting from the decks of SALEc; the damage and the tensile strength from Spheral.
    eos: {type: tillotson, rho0: 2700, A: 2.67e+10, B: 2.67e+10, a: 0.5, b: 1.5, e0: 4.87e+8, e_iv: 4.72e+6,
          e_cv: 1.82e+7, alpha: 5, beta: 5}
    temperature: {cv: 1000, reference: {temperature: 293.15, density: 2700, pressure: 0}}
    melting: {temperature: 1360, pressure: 4.5e+9, exponent: 3}
    state: {density: 2700, pressure: 0}
    strength: {type: rock, shear_modulus: 2.27e+10, cohesion: 2.0e+7, friction: 1.4, limit: 3.5e+9,
               damaged_cohesion: 1.0e+4, damaged_friction: 0.6}
    spall_stress: 1.0e+7
    damage: {type: ivanov, least_strain: 1.0e-4, slope: 1.0e-11, pressure: 3.0e+8}

  regolith:
    validity: The lunar simulant JSC-1A, with 42% of pores; its shear modulus stays that of the loose soil.
    valid_to: {pressure: 1.0e+12}
    source: Luther et al. 2022, as quoted by miluphcuda. The shear modulus follows from the sound speed and a
      Poisson's ratio of 0.3. The grains are those of `rock`.
    eos: {type: tillotson, rho0: 2700, A: 2.67e+10, B: 2.67e+10, a: 0.5, b: 1.5, e0: 4.87e+8, e_iv: 4.72e+6,
          e_cv: 1.82e+7, alpha: 5, beta: 5}
    porosity: {distension: 1.72, elastic_pressure: 100, solid_pressure: 1.3e+9, sound_speed: 950}
    temperature: {cv: 1000, reference: {temperature: 293.15, density: 2700, pressure: 0}}
    melting: {temperature: 1360, pressure: 4.5e+9, exponent: 3}
    state: {pressure: 0}
    strength: {type: soil, shear_modulus: 6.5e+8, cohesion: 1400, friction: 0.77, limit: 1.0e+9}

  cold_ice:
    validity: Water ice at 150 K, with strength and spall; it has no friction once broken, and no change of phase.
    valid_to: {pressure: 1.0e+12}
    source: The equation of state from Benz and Asphaug 1999, as quoted; the strength and the spall stress from
      pyKO; the specific heat at 210 K from Elmer.
    eos: {type: tillotson, rho0: 917, A: 9.47e+9, B: 9.47e+9, a: 0.3, b: 0.1, e0: 1.0e+7, e_iv: 7.73e+5,
          e_cv: 3.04e+6, alpha: 10, beta: 5}
    temperature: {cv: 1670, reference: {temperature: 150, density: 917, pressure: 0}}
    state: {density: 917, pressure: 0}
    strength: {type: elastic_plastic, shear_modulus: 3.38e+9, yield_stress: 3.28e+8, melt_temperature: 273.15}
    spall_stress: 1.7e+7

  tnt:
    validity: TNT and its products; at this density only, and with no afterburning.
    valid_to: {pressure: 4.2e+10}
    source: Dobratz and Crawford 1985, UCRL-52997.
    eos: {type: jwl, rho0: 1630, A1: 3.712e+11, A2: 3.231e+9, R1: 4.15, R2: 0.95, omega: 0.3}
    state: {density: 1630, energy_density: 7.0e+9}
    detonation_speed: 6930  # At a pressure of 21 GPa.

  petn:
    validity: PETN and its products; at this density only, and with no afterburning.
    valid_to: {pressure: 6.7e+10}
    source: Dobratz and Crawford 1985, UCRL-52997.
    eos: {type: jwl, rho0: 1770, A1: 6.17e+11, A2: 1.6926e+10, R1: 4.4, R2: 1.2, omega: 0.25}
    state: {density: 1770, energy_density: 1.01e+10}
    detonation_speed: 8300  # At a pressure of 33.5 GPa.

  comp_b:
    validity: Composition B and its products; at this density only, and with no afterburning.
    valid_to: {pressure: 5.9e+10}
    source: Dobratz and Crawford 1985, UCRL-52997.
    eos: {type: jwl, rho0: 1717, A1: 5.242e+11, A2: 7.678e+9, R1: 4.2, R2: 1.1, omega: 0.34}
    state: {density: 1717, energy_density: 8.5e+9}
    detonation_speed: 7980  # At a pressure of 29.5 GPa.

  c4:
    validity: C-4 and its products; at this density only, and with no afterburning.
    valid_to: {pressure: 5.6e+10}
    source: Dobratz and Crawford 1985, UCRL-52997.
    eos: {type: jwl, rho0: 1601, A1: 6.0977e+11, A2: 1.295e+10, R1: 4.5, R2: 1.4, omega: 0.25}
    state: {density: 1601, energy_density: 9.0e+9}
    detonation_speed: 8193  # At a pressure of 28 GPa.
