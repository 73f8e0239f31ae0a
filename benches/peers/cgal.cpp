// Times CGAL on the diagrams of docs/performance.md: `cgal weighted|bolza COUNT` prints the least
// seconds of a few runs. Only the triangulation is timed; CGAL measures no cells.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Periodic_4_hyperbolic_Delaunay_triangulation_2.h>
#include <CGAL/Periodic_4_hyperbolic_Delaunay_triangulation_traits_2.h>
#include <CGAL/Regular_triangulation_2.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

template <class Work> double least_seconds(Work work) {
  double least = INFINITY, total = 0;
  while (total < 3) {
    const double seconds = work();
    least = std::min(least, seconds);
    total += seconds;
  }
  return least;
}

template <class Triangulation, class Sites> double time_insertion(const Sites& sites) {
  return least_seconds([&] {
    Triangulation triangulation;
    const auto start = std::chrono::steady_clock::now();
    triangulation.insert(sites.begin(), sites.end());
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  });
}

int main(int count_of_arguments, char** arguments) {
  if (count_of_arguments != 3) return 2;
  const std::size_t count = std::stoul(arguments[2]);
  std::mt19937_64 engine(1);
  auto random = [&] { return std::uniform_real_distribution<double>()(engine); };

  if (std::string(arguments[1]) == "weighted") {
    using Triangulation =
        CGAL::Regular_triangulation_2<CGAL::Exact_predicates_inexact_constructions_kernel>;
    // A circle's squared radius is up to the mean area of a cell.
    std::vector<Triangulation::Weighted_point> sites;
    while (sites.size() < count) {
      const double x = random(), y = random();
      sites.emplace_back(Triangulation::Bare_point(x, y), random() / count);
    }
    std::printf("%.5f\n", time_insertion<Triangulation>(sites));
    return 0;
  }

  using Triangulation = CGAL::Periodic_4_hyperbolic_Delaunay_triangulation_2<
      CGAL::Periodic_4_hyperbolic_Delaunay_triangulation_traits_2<>>;
  // Uniform for hyperbolic area in the regular octagon, whose vertices have the radius 2^(-1/4).
  const double reach = std::pow(0.5, 0.25), sector = M_PI / 4;
  auto klein = [](double radius) { return 2 * radius / (1 + radius * radius); };
  std::vector<Triangulation::Point> sites;
  while (sites.size() < count) {
    const double sinh_squared = random() * reach * reach / (1 - reach * reach);
    const double radius = std::sqrt(sinh_squared / (1 + sinh_squared)), angle = 2 * M_PI * random();
    if (klein(radius) * std::cos(std::remainder(angle, sector)) < klein(reach) * std::cos(sector / 2))
      sites.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
  }
  std::printf("%.5f\n", time_insertion<Triangulation>(sites));
}
