#include "text/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <fstream>
#include <numeric>
#include <system_error>
#include <utility>

#include "starstate/errors.hpp"

namespace starstate {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

template <class Unit>
std::string to_utf8(std::basic_string_view<Unit> units) {
  std::string text;
  for (auto next = units.begin(); next != units.end();) {
    const auto start = next;
    const utf::code_point point = utf::utf_traits<Unit>::decode(next, units.end());
    if (point == utf::illegal || point == utf::incomplete) {
      text += kUndecodable;
      next = start + 1;
    } else {
      utf::utf_traits<char>::encode(point, std::back_inserter(text));
    }
  }
  return text;
}

template <class Unit>
std::string wide_to_utf8(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t n = 0; n < units.size() * sizeof(Unit); ++n) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - n % sizeof(Unit) : n % sizeof(Unit);
    units[n / sizeof(Unit)] |= static_cast<Unit>(static_cast<unsigned char>(bytes[n])) << 8 * place;
  }
  return to_utf8<Unit>(units);
}

// The mark, or else the zero bytes of an ASCII first character, give the encoding (YAML 1.2, 5.2).
std::string any_to_utf8(std::string_view bytes) {
  const auto zeros_at = [&](std::size_t at, std::size_t count) {
    return bytes.size() >= at + count && bytes.substr(at, count) == "\0\0"sv.substr(0, count);
  };
  if (zeros_at(0, 2)) return wide_to_utf8<char32_t>(bytes, true);
  if (zeros_at(2, 2)) return wide_to_utf8<char32_t>(bytes, false);
  if (bytes.starts_with("\xFE\xFF") || zeros_at(0, 1)) return wide_to_utf8<char16_t>(bytes, true);
  if (bytes.starts_with("\xFF\xFE") || zeros_at(1, 1)) return wide_to_utf8<char16_t>(bytes, false);
  return to_utf8<char>(bytes);
}

bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> before = std::exchange(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, std::size_t max_mebibytes) {
  const auto require_within_limit = [&](std::uintmax_t size) {
    if (size <= max_mebibytes << 20) return;
    throw InputError(fmt::format("{}: the file is larger than the limit of {} MiB", file.string(),
                                 max_mebibytes));
  };
  std::ifstream stream(file, std::ios::binary);
  std::string bytes;
  std::error_code unknown;  // A pipe has no size until it has been read.
  if (const std::uintmax_t size = std::filesystem::file_size(file, unknown); !unknown) {
    require_within_limit(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block{};
  while (stream) {
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
    require_within_limit(bytes.size());
  }
  if (stream.bad() || !stream.eof()) {
    throw InputError(fmt::format("{}: cannot read the file: {}", file.string(),
                                 std::generic_category().message(errno)));
  }
  return bytes;
}

std::string decode(std::string_view bytes, const std::string& source) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0") ||
      bytes.starts_with("{\\rtf")) {
    throw InputError(source + ": this is a workbook, document or archive; save it as plain text");
  }
  std::string text = any_to_utf8(bytes);
  for (const auto* line_end : {"\r\r\n", "\r\n", "\r"}) replace_all(text, line_end, "\n");
  for (const auto* space : {"\u00A0", "\u2009", "\u202F"}) replace_all(text, space, " ");
  for (const auto* mark : {"\uFEFF", "\u200B"}) replace_all(text, mark, "");
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  const auto control =
      std::ranges::find_if(text, [](char c) { return is_control(c) && c != '\n' && c != '\t'; });
  if (control != text.end()) {
    throw InputError(fmt::format("{}:{}: this is not plain text: it holds control character {}",
                                 source, 1 + std::count(text.begin(), control, '\n'),
                                 static_cast<int>(*control)));
  }
  return text;
}

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\n") + 1 - first);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  if (done > 0) text = result.append(text, done);
}

std::string fold(std::string_view name) {
  std::string folded;
  for (const char c : name) {
    if (c == '_' || c == '-' || c == ' ') continue;
    folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return folded;
}

std::string printable(std::string_view text) {
  std::string shown = to_utf8<char>(text);
  std::ranges::replace_if(shown, is_control, ' ');
  return shown;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 80;
  return fmt::format("'{}{}'", printable(text.substr(0, kLongest)),
                     text.size() > kLongest ? "..." : "");
}

const std::string* closest(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t kLongest = 64;
  const std::string typed = fold(word.substr(0, kLongest));
  const std::string* best = nullptr;
  std::size_t least = typed.size() / 3 + 2;
  for (const std::string& candidate : candidates) {
    const std::string known = fold(candidate.substr(0, kLongest));
    const std::size_t shorter = std::min(typed.size(), known.size());
    const bool abridged = shorter >= 3 && (typed.starts_with(known) || known.starts_with(typed));
    const std::size_t distance = std::min(edit_distance(typed, known), abridged ? 2 : kLongest);
    if (distance < least && distance < std::max(typed.size(), known.size())) {
      least = distance;
      best = &candidate;
    }
  }
  return best;
}

std::string suggest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string* best = closest(word, candidates);
  if (best != nullptr) return fmt::format("did you mean {}?", quote(*best));
  return printable(fmt::format("the choices are {}", fmt::join(candidates, ", ")));
}

}  // namespace starstate
