#include "geometry/stl.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <filesystem>
#include <fstream>

#include "starstate/errors.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace starstate {
namespace {

// A binary file has 80 free bytes and a count. Then each triangle has a normal and three corners,
// as little-endian floats, and two spare bytes.
constexpr std::size_t kCountAt = 80;
constexpr std::size_t kHeaderBytes = 84;
constexpr std::size_t kTriangleBytes = 50;
constexpr std::size_t kNormalBytes = 12;
// This many tell a binary file from text.
constexpr std::size_t kTellingBytes = 4 * kHeaderBytes;
// That of a float. Products of four coordinates must not overflow.
constexpr double kLargestCoordinate = 3.5e38;

std::uint32_t word_at(std::string_view bytes, std::size_t place) {
  std::uint32_t word = 0;
  for (int n = 0; n < 4; ++n)
    word |= std::uint32_t{static_cast<unsigned char>(bytes[place + n])} << 8 * n;
  return word;
}

// The shortest decimal that the float stands for, so that a face drawn at 0.3 lies at 0.3, and not
// a hair inside the next cell.
double as_decimal(float value) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  double result = value;
  std::from_chars(digits.data(), end, result);
  return result;
}

void require_within_limit(std::size_t triangles, const std::string& source) {
  if (triangles <= kMaxTriangles) return;
  throw InputError(fmt::format("{}: the file is over the limit of {} triangles; export it coarser",
                               source, kMaxTriangles));
}

// A program that writes to a pipe leaves the count at zero, and some pad the file's end.
std::size_t count_triangles(std::string_view bytes, const std::string& source) {
  if (bytes.size() < kHeaderBytes) {
    throw InputError(
        fmt::format("{}: this is no STL file, or is cut short: it has only {} bytes, and no "
                    "'solid' and 'facet'",
                    source, bytes.size()));
  }
  const std::size_t stated = word_at(bytes, kCountAt);
  const std::size_t held = (bytes.size() - kHeaderBytes) / kTriangleBytes;
  if (stated == 0 || stated == held) return held;
  if (stated > held && bytes.substr(0, 2 * kHeaderBytes).find('\0') == std::string_view::npos)
    throw InputError(source + ": this is no STL file: it is text, but does not begin with 'solid'");
  if (stated > held) {
    throw InputError(fmt::format(
        "{}: the file is cut short: it ends at byte {}, in triangle {} of the {} that it announces",
        source, bytes.size(), held + 1, stated));
  }
  const std::size_t end = kHeaderBytes + stated * kTriangleBytes;
  if (bytes.find_first_not_of('\0', end) == std::string_view::npos) return stated;
  throw InputError(fmt::format("{}: the file announces {} triangles, but goes on for {} more bytes",
                               source, stated, bytes.size() - end));
}

StlFile parse_binary(std::string_view bytes, const std::string& source) {
  const std::size_t count = count_triangles(bytes, source);
  require_within_limit(count, source);
  StlFile file{source, std::vector<Triangle>(count)};
  for (std::size_t n = 0; n < count; ++n) {
    for (std::size_t value = 0; value < 9; ++value) {
      const auto coordinate = std::bit_cast<float>(
          word_at(bytes, kHeaderBytes + n * kTriangleBytes + kNormalBytes + 4 * value));
      if (!std::isfinite(coordinate))
        throw InputError(file.where(n) + " has a corner that is not a finite number");
      file.triangles[n][value / 3][value % 3] = as_decimal(coordinate);
    }
  }
  return file;
}

bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

class AsciiReader {
 public:
  AsciiReader(std::string_view text, const std::string& source) : text_(text), file_{source} {}

  StlFile read() && {
    bool is_in_solid = false;
    while (advance()) {
      if (is("facet")) {
        read_facet();
        is_in_solid = true;
        continue;
      }
      if (is("solid") || is("endsolid") || is("end")) {
        is_in_solid = is("solid");
      } else if (!is("color")) {
        refuse("'facet' or 'endsolid'");
      }
      skip_name();
    }
    if (is_in_solid) refuse("'endsolid'");
    return std::move(file_);
  }

 private:
  bool advance() {
    std::size_t line = line_;
    for (; place_ < text_.size() && is_blank(text_[place_]); ++place_) {
      if (text_[place_] == '\n' || (text_[place_] == '\r' && ends_lines_by_return_)) ++line;
    }
    const std::size_t start = place_;
    while (place_ < text_.size() && !is_blank(text_[place_])) ++place_;
    word_ = text_.substr(start, place_ - start);
    if (!word_.empty()) line_ = line;
    return !word_.empty();
  }

  // It ends with its line, unless the whole file is one line.
  void skip_name() {
    const std::size_t end = std::min(text_.find_first_of("\r\n", place_), text_.size());
    place_ = std::min(
        end,
        place_ + std::min(text_.substr(place_, end - place_).find(" facet normal"), end - place_));
  }

  bool is(std::string_view keyword) const {
    return std::ranges::equal(word_, keyword, [](char a, char b) { return (a | ' ') == b; });
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    const std::string fault =
        place_ == text_.size()
            ? fmt::format("the file is cut short after {} whole triangles, where it needs {}",
                          file_.triangles.size(), wanted)
            : fmt::format("expected {}, not {}", wanted, quote(word_));
    throw InputError(fmt::format("{}:{}: {}", file_.source, line_, fault));
  }

  void expect(std::string_view keyword) {
    advance();
    if (!is(keyword)) refuse(quote(keyword));
  }

  double read_coordinate() {
    advance();
    double value = 0;
    const auto [end, error] = std::from_chars(word_.data(), word_.data() + word_.size(), value);
    if (error != std::errc{} || end != word_.data() + word_.size()) {
      std::string typed(word_);
      std::ranges::replace(typed, ',', '.');  // As a program in such a locale writes it.
      value = parse_number(typed).value_or(NAN);
    }
    if (!(std::abs(value) <= kLargestCoordinate)) refuse("a finite coordinate");
    return value;
  }

  void read_facet() {
    file_.lines.push_back(line_);
    // The normal may be absent, or hold whatever a division by zero prints.
    constexpr int kWordsOfNormal = 4;
    for (int n = 0; advance() && !is("outer") && n < kWordsOfNormal; ++n) continue;
    if (!is("outer")) refuse("'outer loop'");
    expect("loop");
    Triangle corners;
    for (Vec3& corner : corners) {
      expect("vertex");
      for (double& coordinate : corner) coordinate = read_coordinate();
    }
    expect("endloop");
    expect("endfacet");
    file_.triangles.push_back(corners);
    require_within_limit(file_.triangles.size(), file_.source);
  }

  std::string_view text_;
  bool ends_lines_by_return_ = text_.find('\n') == std::string_view::npos;
  std::size_t place_ = 0;
  std::size_t line_ = 1;
  std::string_view word_;
  StlFile file_;
};

// A binary header may begin with "solid" too, but the count after it is not text.
bool is_ascii(std::string_view bytes) {
  try {
    return fold(trim(decode(bytes.substr(0, kTellingBytes), ""))).starts_with("solid");
  } catch (const InputError&) {
    return false;
  }
}

StlFile parse_either(std::string_view bytes, const std::string& source) {
  if (!is_ascii(bytes)) return parse_binary(bytes, source);
  // Decoding takes longer than reading, so plain bytes go without.
  const bool is_plain = (bytes[0] | ' ') == 's' && bytes[1] != '\0';
  return is_plain ? AsciiReader(bytes, source).read()
                  : AsciiReader(decode(bytes, source), source).read();
}

}  // namespace

std::string StlFile::where(std::size_t triangle) const {
  const std::string line = lines.empty() ? "" : fmt::format(":{}", lines[triangle]);
  return fmt::format("{}{}: triangle {}", source, line, triangle + 1);
}

StlFile parse_stl(std::string_view bytes, const std::string& source) {
  StlFile file = parse_either(bytes, source);
  if (file.triangles.empty()) throw InputError(source + ": the file has no triangles");
  return file;
}

StlFile read_stl_file(const std::string& path) {
  std::error_code unknown;  // A pipe has no size, and gives its bytes only once.
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  std::string start(kTellingBytes, '\0');
  if (!unknown && size <= kMaxStlMebibytes << 20 &&
      std::ifstream(path, std::ios::binary).read(start.data(), kTellingBytes) && !is_ascii(start)) {
    const std::size_t held = (size - kHeaderBytes) / kTriangleBytes;
    const std::size_t stated = word_at(start, kCountAt);
    require_within_limit(stated == 0 ? held : std::min(stated, held), path);
  }
  return parse_stl(read_bytes(path, kMaxStlMebibytes), path);
}

}  // namespace starstate
