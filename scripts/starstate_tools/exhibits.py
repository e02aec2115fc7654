"""The gallery: for each deck of inputs/, what it shows, how it is drawn and what checks it."""

from __future__ import annotations

from dataclasses import dataclass

MM_US = "--unit length=mm:1e-3 --unit time=µs:1e-6"
GPA = "--unit pressure=GPa:1e9"
MPA = "--unit pressure=MPa:1e6"


@dataclass(frozen=True)
class Exhibit:
    subject: str
    check: str
    picture: str  # The arguments of scripts/plot.


EXHIBITS = {
    "Explosions": {
        "undex": Exhibit("The paper's bubble of gas in a liquid.",
                         "[a fine radial solution](verification.md#explosions)", "density"),
        "undex_jwl": Exhibit("The same with detonation products.",
                             "[a fine radial solution](verification.md#explosions)", "pressure"),
        "undex_3d": Exhibit("An octant of the same in 3D.",
                            "[a fine radial solution](verification.md#the-conservative-interface)",
                            "pressure"),
        "tnt_deep": Exhibit("A deep charge's bubble grows, collapses and rebounds.",
                            "[a fine radial solution](validation.md#a-deep-bubble)",
                            "--history products.radius"),
        "charge": Exhibit("1 kg of TNT at a depth of 50 m, from the material library.",
                          "[the similitude laws](charges.md#under-water)",
                          "--history charge.radius"),
        "free_surface": Exhibit("A shallow charge lifts the sea, on [three meshes](meshes.md).",
                                "its balance; its shapes have no reference",
                                "density --time 0.04 0.12 0.2 --window -2.6 2 -2 2"),
        "hull_bubble_3d": Exhibit("A charge's bubble collapses beside a hull, and its jet rises.",
                                  "[an axisymmetric run](long_steps.md#results), without gravity",
                                  "density --time 0.05 0.09 0.1 --slice y=0 "
                                  "--window 0 1.3 -0.65 0.7"),
        "water_tube": Exhibit("A charge in real water swells an aluminium tube.",
                              "[Wardlaw's measurements](phases.md#real-water)",
                              f"density --time 2e-5 1.4e-4 --window 0 0.13 -0.07 0.07 {MM_US}"),
        "flange_blast": Exhibit("A blast wave strikes a pipe flange from an STL file.",
                                "its balance, and [the tests of bodies](bodies.md)",
                                "pressure --time 1e-4 --window -0.06 0.1 0 0.08 --slice z=0 "
                                + MM_US)},
    "Bubbles and surfaces": {
        "laser": Exhibit("A laser pulse boils water, on a coarse mesh.",
                         "[M2C's onset of boiling](laser.md#the-coarse-deck)",
                         f"temperature --range 290 600 {MM_US}"),
        "laser_fibre": Exhibit("A pear-shaped bubble grows on the tip of a fibre.",
                               "[M2C's bubble](laser.md#the-bubble-on-a-fibre)",
                               f"density --window -5e-4 1e-3 -6e-4 6e-4 {MM_US}"),
        "laser_full": Exhibit("The paper's laser bubble, on the paper's mesh.",
                              "[the paper's account](laser.md#the-papers-run)",
                              f"density --window -7e-4 1.4e-3 -9e-4 9e-4 {MM_US}"),
        "laser_meshes": Exhibit("The same on three smaller meshes in turn.",
                                "[the bubble of `laser_full`](laser.md#the-papers-run)",
                                f"density --window -7e-4 1.4e-3 -9e-4 9e-4 {MM_US}"),
        "laser_spark": Exhibit("A spark's bubble condenses as it rebounds.",
                               "[Wen's measurements](phases.md#results)",
                               "--history vapour.radius"),
        "holmium": Exhibit("A Ho:YAG pulse's bubble collapses on a rigid stone.",
                           "[a finer mesh](phases.md#results); we know of no measurement",
                           "density --time 5e-5 2e-4 4e-4 --window -1.5e-3 2e-3 -2e-3 2e-3 "
                           + MM_US),
        "holmium_stone": Exhibit("The same bubble loads an elastic stone.",
                                 "its balance; its stresses have no reference",
                                 f"--probes {MPA} --unit time=µs:1e-6"),
        "wall_jet": Exhibit("A bubble collapses, and drives a jet into a wall.",
                            "[Rayleigh's time of collapse](verification.md#bubbles)",
                            f"speed --time 9e-6 1e-5 1.1e-5 --window 0 2e-3 -1e-3 1e-3 {MM_US}"),
        "plesset_chapman": Exhibit("A cavity collapses near a wall, under one bar.",
                                   "[Plesset and Chapman's jet](long_steps.md#results)",
                                   "speed --time 9e-5 1e-4 1.02e-4 --window 0 2.2e-3 -8e-4 8e-4 "
                                   + MM_US),
        "pulse_collapse": Exhibit("A lithotripter's pulse collapses a bubble near a wall.",
                                  "its balance; its pressures have no reference",
                                  f"pressure --time 4e-7 --window 0 2.5e-4 -1e-4 1e-4 {MM_US} "
                                  + MPA),
        "cone_entry": Exhibit("A free steel cone enters water.",
                              "its balance, and [the tests of bodies](bodies.md)",
                              f"density --window -0.15 0.35 -0.2 0.2 {MM_US}"),
        "helium_cylinder": Exhibit("A shock in air passes a cylinder of helium.",
                                   "[Haas and Sturtevant](validation.md#a-helium-cylinder)",
                                   f"density {MM_US}"),
        "richtmyer_meshkov": Exhibit("A shocked ripple grows into a mushroom.",
                                     "[linear theory](verification.md#the-conservative-interface)",
                                     f"density --window 0.12 0.26 0 0.03 {MM_US}")},
    "Impacts": {
        "shock_tube": Exhibit("Glass pulls away from air.", "[the exact solution](paper.md)",
                              "pressure velocity_x --exact"),
        "flight": Exhibit("A copper rod flies through neon.",
                          "[the pitot pressure](verification.md#impacts)",
                          f"pressure --range 0 0.7 {MM_US} {MPA}"),
        "impact": Exhibit("The rod strikes glass at 4 km/s, on a coarse mesh.",
                          "[finer meshes](verification.md#the-conservative-interface)",
                          f"pressure --time 2e-6 {MM_US} {GPA}"),
        "impact_full": Exhibit("The same on the paper's mesh.",
                               "[the paper's account](paper.md#the-impact)",
                               f"pressure --time 2e-6 --window -0.025 0.025 -0.02 0.02 {MM_US} "
                               + GPA),
        "impact_oblique": Exhibit("An oblique impact in 3D.",
                                  "[the pressure of a planar impact](verification.md#impacts)",
                                  f"density {MM_US}"),
        "taylor_anvil": Exhibit("A copper rod mushrooms on an anvil.",
                                "[finite elements](validation.md#taylors-anvil)",
                                f"plastic_strain {MM_US}"),
        "submerged_sphere": Exhibit("A wave in water strikes a steel sphere full of air.",
                                    "[Huang's series](solids.md#structures)",
                                    "pressure --time 4e-4 --range 0 3e5 --window -1.2 1.2 -1 1"),
        "clamped_plate": Exhibit("A shock in air sets a clamped plate ringing.",
                                 "[the theory of thin plates](solids.md#structures)",
                                 "equivalent_stress --time 7e-4 --window -0.1 0.12 -0.25 0.25"),
        "crater": Exhibit("An aluminium ball digs a crater at 7 km/s.",
                          "[Prater's measurements](validation.md#a-crater)",
                          f"plastic_strain --range 0 2 --window -0.012 0.026 -0.024 0.024 {MM_US}"),
        "flyer_plate": Exhibit("A copper plate spalls.",
                               "[acoustics](solids.md#against-exact-solutions-and-experiments)",
                               f"density velocity_x {MM_US}"),
        "bumper_vacuum": Exhibit("A ball pierces a shield, and becomes a cloud of debris.",
                                 "its balance; its cloud has no reference",
                                 f"density --log --range 1 3000 {MM_US}"),
        "debris_cloud": Exhibit("A ball pierces a thicker plate.",
                                "[Hiermaier's hole and cloud](impacts.md#against-experiments)",
                                f"density --log --range 0.1 3000 {MM_US}"),
        "whipple": Exhibit("A Whipple shield stops a ball at 7 km/s.",
                           "[eight shots](impacts.md#against-experiments)",
                           "density --log --range 1 3000 --time 2e-6 6e-6 3e-5 "
                           f"--window -0.003 0.028 -0.018 0.018 {MM_US}"),
        "rock_crater": Exhibit("An asteroid digs a crater in rock, which comes to rest.",
                               "its balance, and [the tests of rock and soil](solids.md#strength)",
                               "damage --time 15 90 --window -3000 6000 -7000 7000 "
                               "--unit length=km:1e3")},
}
