#include "output/snapshots.hpp"

#include <fcntl.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "output/file_names.hpp"
#include "output/hdf5_reader.hpp"
#include "output/hdf5_writer.hpp"
#include "output/names.hpp"
#include "output/on_root.hpp"
#include "output/xdmf.hpp"

namespace starstate {
namespace {

// `values` is only room, which the fields share.
template <class T>
void write_field(hdf5::Writer& file, const Grid& grid, const FieldView& field,
                 std::vector<T>& values) {
  grid.ranks().together([&] {
    values.clear();
    values.reserve(hdf5::Slab(grid.owned(), 3, field.components).size());
    std::vector<double> row(std::size_t{1} * grid.axis(0).cells * field.components);
    Box starts = grid.owned();
    starts.end[0] = 1;
    grid.for_each(starts, [&](const Cell& /*start*/, Index first) {
      field.value.fill(first, field.components, row);
      values.insert(values.end(), row.begin(), row.end());
    });
  });
  file.field(encode_name(field.name), values, field.components);
}

void write_snapshot(const std::filesystem::path& path, const Grid& grid,
                    const SnapshotLayout& layout, const Moment& moment) {
  const bool single = layout.precision == Precision::kSingle;
  const auto text_of = [](const nlohmann::json& value) {
    return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  };
  const std::string materials = text_of(layout.materials);
  const std::string scales = text_of(layout.scales);
  hdf5::Contents contents{0, layout.fields.size(), materials.size() + scales.size()};
  for (const FieldView& field : layout.fields) {
    contents.bytes_per_cell += field.components * std::size_t{single || field.integer ? 4U : 8U};
  }
  hdf5::Writer file(path, grid, contents);
  file.number("/", "format_version", kSnapshotFormat);
  file.number("/", "time", moment.time);
  file.number("/", "step", moment.step);
  file.text("/", "geometry", geometry_name(grid.geometry()));
  file.text("/", "materials", materials);
  file.text("/", "scales", scales);
  std::vector<std::int32_t> integers;
  std::vector<float> singles;
  std::vector<double> doubles;
  for (const FieldView& field : layout.fields) {
    if (field.integer) {
      write_field(file, grid, field, integers);
    } else if (single) {
      write_field(file, grid, field, singles);
    } else {
      write_field(file, grid, field, doubles);
    }
  }
  file.close(false);
  file.publish();
}

// From the file itself, since the mesh, the fields or their precision may have changed.
StoredSnapshot describe(const std::filesystem::path& path) {
  const hdf5::Reader file(path);
  StoredSnapshot snapshot{
      path.filename().string(), file.number<double>("/", "time"), {}, file.faces()};
  for (const std::string& name : file.members("/")) {
    if (name == "x" || name == "y" || name == "z") continue;
    const hdf5::DatasetInfo info = file.info(name);
    const int components = info.shape.size() > snapshot.faces.size() ? 3 : 1;
    snapshot.fields.push_back({name, components, info.integer, info.bytes});
  }
  return snapshot;
}

}  // namespace

std::string geometry_name(Geometry geometry) {
  if (geometry == Geometry::kCartesian) return "cartesian";
  return geometry == Geometry::kAxisymmetric ? "axisymmetric" : "spherical";
}

SnapshotSeries::SnapshotSeries(std::filesystem::path folder, const Grid& grid,
                               SnapshotLayout layout, int kept)
    : folder_(std::move(folder)),
      grid_(&grid),
      layout_(std::move(layout)),
      count_(kept),
      synced_(kept) {
  if (kept == 0) return;
  on_root(grid_->ranks(), [&] {
    for (int number = 0; number < kept; ++number) {
      try {
        list(number);
      } catch (const std::runtime_error&) {
        ++lost_;  // Users delete snapshots to make room.
      }
    }
    write_index();
  });
}

void SnapshotSeries::write(const Moment& moment) {
  write_snapshot(folder_ / snapshot_file(count_), *grid_, layout_, moment);
  on_root(grid_->ranks(), [&] {
    list(count_);
    write_index();
  });
  ++count_;
}

void SnapshotSeries::sync() {
  on_root(grid_->ranks(), [&] {
    for (int number = synced_; number < count_; ++number) {
      const std::filesystem::path path = folder_ / snapshot_file(number);
      if (std::filesystem::exists(path)) File(path, O_RDONLY).sync();
    }
  });
  synced_ = count_;
}

void SnapshotSeries::list(int number) {
  const StoredSnapshot snapshot = describe(folder_ / snapshot_file(number));
  listed_ += layout_.has_several_meshes ? xdmf_block(snapshot) : xdmf_grid(snapshot);
}

void SnapshotSeries::write_index() const {
  replace_file(folder_ / kIndexFile, xdmf_document(listed_));
}

}  // namespace starstate
