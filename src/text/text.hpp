// Text as editors and spreadsheets save it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace starstate {

/// U+FFFD, which stands for bytes that are not Unicode.
inline constexpr std::string_view kUndecodable = "\xEF\xBF\xBD";

/// Throws InputError if the file cannot be read or is larger than the limit.
std::string read_bytes(const std::filesystem::path& file, std::size_t max_mebibytes);

/// UTF-8, UTF-16 or UTF-32 into UTF-8 with plain spaces, LF line ends and no invisible marks.
/// Bytes of a legacy code page become kUndecodable, which is harmless in a comment.
/// Throws InputError, naming `source`, for what is not text.
std::string decode(std::string_view bytes, const std::string& source);

std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// Lower case, without the '_', '-' and ' ' between words: "Van Leer" and "van_leer" fold alike.
std::string fold(std::string_view name);

/// The entry whose `key` is the given one, or else the first that folds like it. The exact spelling
/// goes first because some models have both an `A` and an `a`.
template <class Entries>
auto find_key(Entries& entries, std::string_view key) {
  const auto exact =
      std::ranges::find_if(entries, [&](const auto& entry) { return entry.key == key; });
  if (exact != entries.end()) return exact;
  return std::ranges::find_if(entries,
                              [&](const auto& entry) { return fold(entry.key) == fold(key); });
}

/// Valid UTF-8 on one line.
std::string printable(std::string_view text);

/// Printable, in quotes, and cut short if it is long.
std::string quote(std::string_view text);

/// The candidate of which `word` is most likely a misspelling, or null.
const std::string* closest(std::string_view word, const std::vector<std::string>& candidates);

/// "did you mean 'x'?" if a candidate is close to `word`, or else a list of the candidates.
std::string suggest(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace starstate
