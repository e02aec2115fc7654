// Independent reference for a gas bubble in a liquid with cylindrical or spherical symmetry.
// Lagrangian second-order Godunov scheme: the interface is a mesh node, so each material's mass
// and the total energy are conserved exactly, unlike in any level-set method.
//
// usage: radial_oracle CASE CELLS_PER_RADIUS profile|history [GAS_PRESSURE LIQUID_PRESSURE
// END_TIME]
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

struct Eos {
  double gamma, pc, a1 = 0, a2 = 0, r1 = 1, r2 = 1,
                    rho0 = 1;  // JWL where a1 > 0, gamma = 1 + omega
  void evaluate(double rho, double e, double& p, double& c) const {
    double f = -gamma * pc, df = 0, w = gamma - 1;
    if (a1 > 0)
      for (auto [a, r] : {std::pair{a1, r1}, {a2, r2}}) {
        double x = r * rho0 / rho, ex = a * std::exp(-x);
        f += (1 - w / x) * ex;
        df += (x - w - w / x) * ex / rho;
      }
    p = w * rho * e + f;
    c = std::sqrt((gamma * p - f + rho * df) / rho);
  }
  double energy(double rho, double p) const {
    double f, c;
    evaluate(rho, 0, f, c);
    return (p - f) / ((gamma - 1) * rho);
  }
};

struct Case {
  int dim;
  Eos gas, liquid;
  double radius, rho_gas, p_gas, rho_liquid, p_liquid, uniform_to, outer, end;
};

int main(int argc, char** argv) {
  const Eos air{1.4, 0}, shyue_water{5.5, 1.505},
      shyue_jwl{1.28, 0, 37.12, 0.323, 4.15, 0.95, 1.241};
  const Eos tnt{1.28, 0, 3.712e11, 3.23e9, 4.15, 0.95, 1630}, water{7.15, 3.309e8};
  const std::map<std::string, Case> cases{
      {"undex", {2, air, shyue_water, 0.2, 1.241, 2.753, 0.991, 3.059e-4, 0.6, 0.6, 0.058}},
      {"undex_jwl",
       {2, shyue_jwl, shyue_water, 0.2, 1.241, 2.753, 0.991, 3.059e-4, 0.6, 0.6, 0.058}},
      {"undex_sphere", {3, air, shyue_water, 0.2, 1.241, 2.753, 0.991, 3.059e-4, 0.6, 0.6, 0.058}},
      {"tnt_deep", {3, tnt, water, 0.05, 1630, 7.8039e9, 1000, 1e7, 1.0, 15, 8e-3}}};
  Case k = cases.at(argv[1]);
  if (argc == 7)
    k.p_gas = std::stod(argv[4]), k.p_liquid = std::stod(argv[5]), k.end = std::stod(argv[6]);
  const int gas_cells = std::stoi(argv[2]);
  const bool history = std::string(argv[3]) == "history";

  std::vector<double> r{0};
  for (double h = k.radius / gas_cells; r.back() < k.outer;)
    r.push_back(r.back() + h * std::max(1.0, r.back() / k.uniform_to));
  const int n = static_cast<int>(r.size()) - 1;
  auto volume = [&](double x) { return k.dim == 2 ? x * x / 2 : x * x * x / 3; };
  auto eos = [&](int i) -> const Eos& { return i < gas_cells ? k.gas : k.liquid; };
  std::vector<double> m(n), u(n), E(n), rho(n), p(n), c(n), su(n), sp(n), uf(n + 1), pf(n + 1),
      area(n + 1);
  for (int i = 0; i < n; ++i) {
    const bool gas = i < gas_cells;
    rho[i] = gas ? k.rho_gas : k.rho_liquid;
    m[i] = rho[i] * (volume(r[i + 1]) - volume(r[i]));
    E[i] = eos(i).energy(rho[i], gas ? k.p_gas : k.p_liquid);
  }
  auto thermo = [&] {
    double dt = 1e300;
    for (int i = 0; i < n; ++i) {
      rho[i] = m[i] / (volume(r[i + 1]) - volume(r[i]));
      eos(i).evaluate(rho[i], E[i] - u[i] * u[i] / 2, p[i], c[i]);
      dt = std::min(dt, (r[i + 1] - r[i]) / c[i]);
    }
    return 0.3 * dt;
  };
  auto minmod = [](double a, double b) {
    return a * b <= 0 ? 0 : std::abs(a) < std::abs(b) ? a : b;
  };
  auto euler_step = [&](double dt) {
    for (int i = 1; i + 1 < n; ++i) {
      const double h = r[i + 1] - r[i], l = h / (r[i + 1] - r[i - 1]), g = h / (r[i + 2] - r[i]);
      su[i] = minmod(l * (u[i] - u[i - 1]), g * (u[i + 1] - u[i]));
      sp[i] = minmod(l * (p[i] - p[i - 1]), g * (p[i + 1] - p[i]));
    }
    for (int i = 1; i < n; ++i) {
      const double ul = u[i - 1] + su[i - 1], ur = u[i] - su[i], pl = p[i - 1] + sp[i - 1],
                   pr = p[i] - sp[i];
      const double squeeze = std::max(0.0, ul - ur);
      const double zl = rho[i - 1] * (c[i - 1] + squeeze), zr = rho[i] * (c[i] + squeeze);
      uf[i] = (zl * ul + zr * ur + pl - pr) / (zl + zr);
      pf[i] = (zr * pl + zl * pr + zl * zr * (ul - ur)) / (zl + zr);
    }
    pf[0] = p[0] - rho[0] * c[0] * u[0];
    pf[n] = p[n - 1];
    for (int i = 0; i <= n; ++i) area[i] = k.dim == 2 ? r[i] : r[i] * r[i];
    for (int i = 0; i < n; ++i) {
      u[i] -= dt / m[i] * (area[i + 1] * (pf[i + 1] - p[i]) - area[i] * (pf[i] - p[i]));
      E[i] -= dt / m[i] * (area[i + 1] * pf[i + 1] * uf[i + 1] - area[i] * pf[i] * uf[i]);
    }
    for (int i = 0; i <= n; ++i) r[i] += dt * uf[i];
  };

  if (history) std::puts("time,bubble_radius,pressure_at_10_radii");
  double next = 0;
  for (double t = 0;;) {
    const double dt = std::min(thermo(), k.end - t);
    if (history && t >= next * (1 - 1e-12)) {
      const int i =
          static_cast<int>(std::upper_bound(r.begin(), r.end(), 10 * k.radius) - r.begin()) - 1;
      std::printf("%.6e,%.6e,%.6e\n", t, r[gas_cells], p[i]);
      next += k.end / 2000;
    }
    if (t >= k.end) break;
    const auto r0 = r, u0 = u, E0 = E;
    euler_step(dt);
    thermo();
    euler_step(dt);
    for (int i = 0; i <= n; ++i) r[i] = (r[i] + r0[i]) / 2;
    for (int i = 0; i < n; ++i) u[i] = (u[i] + u0[i]) / 2, E[i] = (E[i] + E0[i]) / 2;
    t += dt;
  }
  if (history) return 0;
  std::printf("# interface_radius %.7f\nradius,density,velocity,pressure\n", r[gas_cells]);
  const int stride = std::max(1, gas_cells / 500);
  for (int i = stride / 2; i < n; i += stride)
    std::printf("%.7f,%.7g,%.6g,%.7g\n", (r[i] + r[i + 1]) / 2, rho[i],
                std::abs(u[i]) < 1e-12 ? 0 : u[i], p[i]);
}
