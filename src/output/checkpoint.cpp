#include "output/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "output/cell_table.hpp"
#include "output/checksum.hpp"
#include "output/hdf5_reader.hpp"
#include "output/hdf5_writer.hpp"
#include "output/names.hpp"
#include "output/on_root.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

namespace fs = std::filesystem;

template <class T>
using FieldEntry = PersistentState::Entry<Field<T>>;

std::string dataset_of(const std::string& name) { return "/fields/" + encode_name(name); }

template <class T>
void write_field(hdf5::Writer& file, const Grid& grid, const FieldEntry<T>& entry) {
  std::vector<T> block;
  grid.ranks().together([&] { block.reserve(hdf5::Slab(grid.owned(), 3).size()); });
  grid.for_each(grid.owned(),
                [&](const Cell& /*cell*/, Index index) { block.push_back((*entry.data)[index]); });
  file.field(dataset_of(entry.name), block);
  file.number(dataset_of(entry.name), "checksum", field_checksum(grid, block));
}

std::string dataset_of(const CellTable& table) { return "/tables/" + encode_name(table.name); }

// The rows, from `first` up to `end`, of a dataset with this many columns.
hdf5::Slab rows_of(int columns, std::int64_t first, std::int64_t end) {
  return {{{0, static_cast<int>(first), 0}, {columns, static_cast<int>(end), 1}}, 2};
}

// All of a table on the first rank, and on every rank what is known of it.
struct GatheredTable {
  GatheredTable(const Communicator& ranks, const CellTable& table)
      : values(gather_rows(ranks, table)) {
    std::array known{std::int64_t{std::ssize(values)},
                     std::bit_cast<std::int64_t>(checksum<double>(values))};
    ranks.sum(known);
    size = known[0];
    sum = std::bit_cast<std::uint64_t>(known[1]);
  }

  std::vector<double> values;
  std::int64_t size = 0;
  std::uint64_t sum = 0;
};

// A table with no rows has no dataset: some MPI libraries cannot write an empty one.
void write_table(hdf5::Writer& file, const CellTable& table, const GatheredTable& all) {
  file.number("/tables", table.name + ".rows", all.size / table.columns);
  if (all.size == 0) return;
  file.table(dataset_of(table), rows_of(table.columns, 0, all.size / table.columns), all.values);
  file.number(dataset_of(table), "checksum", all.sum);
}

// A checkpoint that is open on every rank. Whatever goes wrong is an InputError on all of them.
class OpenCheckpoint {
 public:
  OpenCheckpoint(fs::path path, const Communicator& ranks) : path_(std::move(path)), ranks_(ranks) {
    together([&] {
      file_.emplace(path_);
      const auto format = file_->number<std::int64_t>("/", "format_version");
      if (format > kCheckpointFormat) {
        refuse(fmt::format("it has format {}, and this version of Starstate reads up to {}", format,
                           kCheckpointFormat));
      }
    });
  }

  CheckpointHeader header() const {
    CheckpointHeader result;
    together([&] {
      result = {{file_->number<double>("/", "time"), file_->number<std::int64_t>("/", "step")},
                file_->text("/", "record")};
      verify("/", checksum<char>(result.record));
    });
    return result;
  }

  void check_mesh(const Grid& grid) const {
    together([&] {
      const std::vector<std::vector<double>> faces = file_->faces();
      if (std::ssize(faces) != grid.dimension()) refuse("its mesh has other axes than the deck's");
      for (int a = 0; a < grid.dimension(); ++a) {
        verify(hdf5::kAxisNames[a], checksum<double>(faces[a]));
        compare_faces(hdf5::kAxisNames[a], faces[a], grid.axis(a).global_faces);
      }
    });
  }

  /// Nothing if the entry is absent and need not be there.
  template <class T>
  std::optional<std::vector<T>> block(const Grid& grid, const FieldEntry<T>& entry) const {
    const std::string dataset = dataset_of(entry.name);
    std::optional<std::vector<T>> values;
    together([&] {
      if (!is_present(entry, file_->has(dataset))) return;
      values = file_->read<T>(dataset, hdf5::Slab(global_block(grid), grid.dimension()));
    });
    if (!values) return values;
    const std::uint64_t sum = field_checksum(grid, *values);
    together([&] { verify(dataset, sum); });
    return values;
  }

  template <class T>
  void restore(const Grid& grid, const FieldEntry<T>& entry) const {
    const std::optional<std::vector<T>> values = block(grid, entry);
    if (!values) return;
    auto next = values->begin();
    grid.for_each(grid.owned(),
                  [&](const Cell& /*cell*/, Index index) { (*entry.data)[index] = *next++; });
  }

  void restore(const PersistentState::Entry<double>& entry) const {
    together([&] {
      if (!is_present(entry, file_->has_attribute("/numbers", entry.name))) return;
      *entry.data = file_->number<double>("/numbers", entry.name);
    });
  }

  /// The rows of this rank's cells. Each rank that `reads` goes through all of them, a part at a
  /// time.
  std::vector<double> rows(const Grid& grid, const CellTable& table, bool reads = true) const {
    constexpr std::int64_t kRowsAtOnce = 1 << 16;
    std::vector<double> kept;
    together([&] {
      const auto count = file_->number<std::int64_t>("/tables", table.name + ".rows");
      if (count == 0 || !reads) return;
      std::uint64_t sum = 0;
      for (std::int64_t first = 0; first < count; first += kRowsAtOnce) {
        const std::vector<double> part = file_->read<double>(
            dataset_of(table), rows_of(table.columns, first, std::min(first + kRowsAtOnce, count)));
        sum ^= checksum<double>(part, first * table.columns);
        keep_owned_rows(grid, part, table.columns, kept);
      }
      verify(dataset_of(table), sum);
    });
    return kept;
  }

 private:
  template <class Entry>
  bool is_present(const Entry& entry, bool found) const {
    if (!found && entry.required) {
      refuse(fmt::format("this deck needs '{}', which the earlier run did not keep", entry.name));
    }
    return found;
  }

  void compare_faces(const char* axis, const std::vector<double>& stored,
                     const std::vector<double>& wanted) const {
    if (stored.size() != wanted.size()) {
      refuse(fmt::format("mesh.{} has {} cells in the checkpoint and {} in the deck", axis,
                         stored.size() - 1, wanted.size() - 1));
    }
    // Another machine's exponential may round the faces of a graded axis differently.
    const double tolerance = 1e-13 * (std::abs(wanted.front()) + std::abs(wanted.back()));
    for (std::size_t n = stored.size(); n-- > 0;) {
      if (std::abs(stored[n] - wanted[n]) <= tolerance) continue;
      refuse(fmt::format("face {} of mesh.{} lies at {} in the checkpoint and at {} in the deck", n,
                         axis, stored[n], wanted[n]));
    }
  }

  void verify(const std::string& object, std::uint64_t sum) const {
    if (file_->number<std::uint64_t>(object, "checksum") == sum) return;
    throw std::runtime_error(fmt::format("wrong checksum of {}", object));
  }

  [[noreturn]] void refuse(const std::string& reason) const {
    throw InputError(fmt::format("cannot restart from {}: {}", path_.string(), reason));
  }

  void together(const std::function<void()>& work) const {
    ranks_.together([&] {
      try {
        work();
      } catch (const InputError&) {
        throw;
      } catch (const std::runtime_error& error) {
        throw InputError(fmt::format("the checkpoint {} is damaged or unreadable: {}",
                                     path_.string(), error.what()));
      }
    });
  }

  fs::path path_;
  Communicator ranks_;
  std::optional<hdf5::Reader> file_;
};

// MPI-IO does not report every write that fails.
void read_back(const fs::path& path, const Grid& grid, const PersistentState& state) {
  try {
    const OpenCheckpoint file(path, grid.ranks());
    file.header();
    file.check_mesh(grid);
    for (const auto& entry : state.reals) file.block(grid, entry);
    for (const auto& entry : state.bytes) file.block(grid, entry);
    for (const CellTable& table : state.tables) file.rows(grid, table, grid.ranks().is_root());
  } catch (const InputError& error) {
    throw RunError(error.what());
  }
}

}  // namespace

void write_checkpoint(const fs::path& path, const Grid& grid, const CheckpointHeader& header,
                      const PersistentState& state) {
  hdf5::Contents contents{
      sizeof(double) * state.reals.size() + state.bytes.size(),
      state.reals.size() + state.bytes.size() + state.numbers.size() + state.tables.size(),
      header.record.size()};
  std::vector<GatheredTable> tables;
  for (const CellTable& table : state.tables)
    contents.table_bytes += sizeof(double) * tables.emplace_back(grid.ranks(), table).size;
  hdf5::Writer file(path, grid, contents);
  file.number("/", "format_version", kCheckpointFormat);
  file.number("/", "time", header.moment.time);
  file.number("/", "step", header.moment.step);
  file.text("/", "record", header.record);
  file.number("/", "checksum", checksum<char>(header.record));
  for (int a = 0; a < grid.dimension(); ++a) {
    file.number(hdf5::kAxisNames[a], "checksum", checksum<double>(grid.axis(a).global_faces));
  }
  file.group("/numbers");
  for (const auto& entry : state.numbers) file.number("/numbers", entry.name, *entry.data);
  file.group("/fields");
  for (const auto& entry : state.reals) write_field(file, grid, entry);
  for (const auto& entry : state.bytes) write_field(file, grid, entry);
  file.group("/tables");
  for (std::size_t n = 0; n < tables.size(); ++n) write_table(file, state.tables[n], tables[n]);
  file.close(true);
  read_back(file.draft(), grid, state);
  file.publish();
  on_root(grid.ranks(), [&] { File(fs::absolute(path).parent_path(), O_RDONLY).sync(); });
}

CheckpointHeader read_checkpoint_header(const fs::path& path, const Communicator& ranks) {
  return OpenCheckpoint(path, ranks).header();
}

void read_checkpoint(const fs::path& path, const Grid& grid, const PersistentState& state) {
  const OpenCheckpoint file(path, grid.ranks());
  file.check_mesh(grid);
  for (const auto& entry : state.numbers) file.restore(entry);
  for (const auto& entry : state.reals) file.restore(grid, entry);
  for (const auto& entry : state.bytes) file.restore(grid, entry);
  for (const CellTable& table : state.tables) table.restore(file.rows(grid, table));
}

}  // namespace starstate
