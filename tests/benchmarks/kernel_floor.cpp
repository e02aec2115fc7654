// The floor for one Runge-Kutta stage: a bare single-material 2D MUSCL + HLLC update with no
// interfaces, checks or MPI. Prints nanoseconds per cell per stage on one core.
// It is the unit of every published speed: keep its arithmetic, and the flags that
// scripts/benchmark builds it with, as they are.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <experimental/simd>
#include <vector>

namespace stdx = std::experimental;
using V = stdx::native_simd<double>;
constexpr int W = V::size();
constexpr double g = 1.4, pc = 0.1;

inline V load(const double* p) { return V(p, stdx::element_aligned); }
inline void store(double* p, V v) { v.copy_to(p, stdx::element_aligned); }
inline V pick(V::mask_type m, V a, V b) {
  where(m, b) = a;
  return b;
}

inline V half_slope(V a, V b) {
  V c = 0.5 * (a + b);
  a *= 1.2;
  b *= 1.2;
  return 0.5 * (max(V(0), min(min(a, b), c)) + min(V(0), max(max(a, b), c)));
}

// q: density, normal velocity, tangential velocity, pressure; s: stride across the face.
[[gnu::flatten]] inline void face(const double* const q[4], long i, long s, double* const f[4],
                                  long o) {
  V l[4], r[4];
  for (int k = 0; k < 4; ++k) {
    V a = load(q[k] + i - 2 * s), b = load(q[k] + i - s), c = load(q[k] + i),
      d = load(q[k] + i + s);
    l[k] = b + half_slope(b - a, c - b);
    r[k] = c - half_slope(c - b, d - c);
  }
  V inv = g / (l[0] * r[0]), cl = sqrt((l[3] + pc) * r[0] * inv),
    cr = sqrt((r[3] + pc) * l[0] * inv);
  V sl = min(l[1] - cl, r[1] - cr), sr = max(l[1] + cl, r[1] + cr), ml = l[0] * (sl - l[1]),
    mr = r[0] * (sr - r[1]);
  V sm = (r[3] - l[3] + ml * l[1] - mr * r[1]) / (ml - mr);
  auto up = sm >= 0;
  V d = pick(up, l[0], r[0]), u = pick(up, l[1], r[1]), v = pick(up, l[2], r[2]),
    p = pick(up, l[3], r[3]);
  V s0 = pick(up, min(sl, V(0)), max(sr, V(0))), sk = pick(up, sl, sr), m = pick(up, ml, mr);
  V E = (p + g * pc) * (1 / (g - 1)) + 0.5 * d * (u * u + v * v), w = 1 / (sk - sm), ds = m * w;
  V Es = (E * (sk - u) + (sm - u) * (m * sm + p)) * w, mass = d * u + s0 * (ds - d);
  store(f[0] + o, mass);
  store(f[1] + o, d * u * u + p + s0 * (ds * sm - d * u));
  store(f[2] + o, mass * v);
  store(f[3] + o, u * (E + p) + s0 * (Es - E));
}

int main(int argc, char** argv) {
  const long n = argc > 1 ? std::atol(argv[1]) : 512, S = n + 3 * W, N = S * (n + 4) + 40;
  std::vector<double> Q(4 * N), R(4 * N), U(4 * N), U0, F(12 * S);
  for (long i = 0; i < N; ++i) {
    // NOLINTNEXTLINE(bugprone-integer-division): the disk is laid out in whole cells.
    bool in = std::hypot(i % S - n / 2, i / S - n / 2) < n / 5;
    U[i] = Q[i] = 1;
    Q[3 * N + i] = in ? 2 : 1;
    U[3 * N + i] = (Q[3 * N + i] + g * pc) / (g - 1);
  }
  R = Q;
  U0 = U;

  const int stages = 200;
  const double k = 0.1;
  auto t0 = std::chrono::steady_clock::now();
  for (int stage = 0; stage < stages; ++stage, Q.swap(R)) {
    const double *qx[4]{&Q[0], &Q[N], &Q[2 * N], &Q[3 * N]}, *qy[4]{qx[0], qx[2], qx[1], qx[3]};
    double *fx[4], *lo[4], *hi[4];
    for (int c = 0; c < 4; ++c) fx[c] = &F[c * S], lo[c] = &F[(4 + c) * S], hi[c] = &F[(8 + c) * S];
    for (long i = 0; i < n; i += W) face(qy, 2 * S + W + i, S, lo, i);
    for (long j = 2; j < n + 2; ++j, std::swap(lo, hi)) {
      const long row = j * S + W;
      for (long i = 0; i <= n; i += W) face(qx, row + i, 1, fx, i);
      for (long i = 0; i < n; i += W) face(qy, row + S + i, S, hi, i);
      for (long i = 0; i < n; i += W) {
        V u[4];
        for (int c = 0; c < 4; ++c) {
          int y = c == 1 ? 2 : c == 2 ? 1 : c;
          V div = load(fx[c] + i + 1) - load(fx[c] + i) + load(hi[y] + i) - load(lo[y] + i);
          u[c] = 0.01 * load(&U0[c * N + row + i]) + 0.99 * (load(&U[c * N + row + i]) - k * div);
          store(&U[c * N + row + i], u[c]);
        }
        V w = 1 / u[0];
        store(&R[row + i], u[0]);
        store(&R[N + row + i], u[1] * w);
        store(&R[2 * N + row + i], u[2] * w);
        store(&R[3 * N + row + i],
              (g - 1) * (u[3] - 0.5 * w * (u[1] * u[1] + u[2] * u[2])) - g * pc);
      }
    }
  }
  std::chrono::duration<double, std::nano> t = std::chrono::steady_clock::now() - t0;
  std::printf("%.2f ns/cell/stage (%d lanes, sample pressure %.6f)\n", t.count() / stages / n / n,
              W, Q[3 * N + (n / 2) * S + n * 7 / 10]);
}
