#include "run/earlier_deck.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <vector>

#include "output/checkpoint.hpp"
#include "output/checksum.hpp"
#include "output/file_names.hpp"

namespace starstate {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

std::string deck_in_summary(const fs::path& folder, const Communicator& ranks) {
  std::string deck;
  ranks.together([&] {
    if (!ranks.is_root()) return;
    const Json summary = Json::parse(std::ifstream(folder / kSummaryFile), nullptr, false);
    if (summary.contains("deck") && summary["deck"].is_object()) deck = summary["deck"].dump();
  });
  ranks.broadcast(deck);
  return deck;
}

std::optional<std::uint64_t> checksum_of_bytes(const fs::path& file) {
  constexpr std::size_t kWordsAtOnce = 1 << 17;
  std::error_code unreachable;
  if (!fs::is_regular_file(file, unreachable)) return std::nullopt;  // A pipe has been emptied.
  std::ifstream stream(file, std::ios::binary);
  std::vector<double> words;
  std::uint64_t sum = 0;
  for (std::uint64_t first = 0; stream; first += kWordsAtOnce) {
    words.assign(kWordsAtOnce, 0);
    stream.read(reinterpret_cast<char*>(words.data()), kWordsAtOnce * sizeof(double));
    sum ^= checksum<double>(words, first);
  }
  return stream.eof() && !stream.bad() ? std::optional(sum) : std::nullopt;
}

}  // namespace

std::optional<EarlierDeck> read_earlier_deck(const fs::path& folder, const Communicator& ranks) {
  const fs::path path = folder / kCheckpointFile;
  std::error_code unreachable;
  if (!ranks.any(ranks.is_root() && fs::exists(path, unreachable))) return std::nullopt;
  const Json record = Json::parse(read_checkpoint_header(path, ranks).record);
  if (!record.contains("deck")) return EarlierDeck{deck_in_summary(folder, ranks), std::nullopt};
  EarlierDeck earlier{record.at("deck").get<std::string>(), std::nullopt};
  if (const Json& sum = record.at("seed_checksum"); !sum.is_null())
    earlier.seed_checksum = sum.get<std::uint64_t>();
  earlier.file_checksums = record.value("file_checksums", earlier.file_checksums);
  return earlier;
}

std::optional<std::uint64_t> file_checksum(const fs::path& file, const Communicator& ranks) {
  std::string digits;
  ranks.together([&] {
    if (!ranks.is_root()) return;
    if (const auto sum = checksum_of_bytes(file)) digits = std::to_string(*sum);
  });
  ranks.broadcast(digits);
  if (digits.empty()) return std::nullopt;
  return std::stoull(digits);
}

void record_checksums(Problem& problem, const Communicator& ranks) {
  if (!problem.initial.snapshot.empty())
    problem.seed_checksum = file_checksum(problem.initial.snapshot, ranks);
  std::map<std::string, std::optional<std::uint64_t>> by_path;
  const nlohmann::json places = nlohmann::json::parse(problem.resolved_deck).flatten();
  for (const auto& [place, value] : places.items()) {
    if (!place.ends_with("/file") || !value.is_string()) continue;
    const auto [entry, is_new] = by_path.try_emplace(value.get<std::string>());
    if (is_new) entry->second = file_checksum(entry->first, ranks);
    if (const std::optional<std::uint64_t>& sum = entry->second)
      problem.file_checksums[place] = *sum;
  }
}

}  // namespace starstate
