// The ranks agree on success after each collective call of HDF5: one that had failed alone would
// leave the others waiting in the next.
#include "output/hdf5_writer.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include "output/on_root.hpp"

namespace starstate::hdf5 {
namespace {

std::int64_t largest_size(const Grid& grid, const Contents& contents) {
  constexpr std::size_t kFixedBytes = 16384;
  constexpr std::size_t kBytesPerObject = 1024;
  std::size_t bytes = kFixedBytes + kBytesPerObject * contents.objects + 2 * contents.text_bytes +
                      contents.table_bytes;
  for (int a = 0; a < grid.dimension(); ++a) {
    bytes += sizeof(double) * grid.axis(a).global_faces.size();
  }
  return static_cast<std::int64_t>(bytes + contents.bytes_per_cell * grid.global_cells());
}

}  // namespace

Writer::Writer(const std::filesystem::path& path, const Grid& grid, const Contents& contents)
    : path_(path), grid_(grid) {
  if (grid.ranks().is_root()) draft_.emplace(path);
  create(largest_size(grid, contents));
  for (int a = 0; a < grid.dimension(); ++a) {
    const std::vector<double>& faces = grid.axis(a).global_faces;
    table(kAxisNames[a], Slab({{}, {static_cast<int>(faces.size())}}, 1), faces);
  }
}

// HDF5 cannot close a file on a full disk, and MPI-IO may not even report it. So the room is tried
// before the library sees the file, and claimed again once the library has emptied it.
void Writer::create(std::int64_t bytes) {
  const Communicator& ranks = grid_.ranks();
  on_root(grid_.ranks(), [&] { File(draft(), O_WRONLY | O_CREAT | O_TRUNC).reserve(bytes); });
  ranks.together([&] {
    check_size_limit(path_, bytes);
    const File reachable(draft(), O_WRONLY);
  });
  together([&] {
    const Handle access = serial_access();
    transfer_ = Handle(H5Pcreate(H5P_DATASET_XFER));
    if (ranks.size() > 1) {
      check(H5Pset_fapl_mpio(access, ranks.handle(), MPI_INFO_NULL));
      check(H5Pset_dxpl_mpio(transfer_, H5FD_MPIO_COLLECTIVE));
    }
    // The format of HDF5 1.8 is the first with checksums on its own structures.
    check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
    const hid_t file = H5Fcreate(draft().c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access);
    if (file < 0 && ranks.size() > 1 && path_.string().find(':') != std::string::npos) {
      throw std::runtime_error("this MPI takes what precedes a colon for a kind of file system");
    }
    file_ = Handle(file);
  });
  on_root(grid_.ranks(), [&] { File(draft(), O_WRONLY).reserve(bytes); });
}

void Writer::table(const std::string& name, const Slab& shape, const std::vector<double>& values) {
  Handle set = create_dataset(name, H5T_NATIVE_DOUBLE, shape);
  together([&] {
    if (!grid_.ranks().is_root()) return;  // An independent write needs no partners.
    check(H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  });
  together([&] { set.close(); });
}

void Writer::group(const std::string& name) {
  together([&] {
    Handle(H5Gcreate2(file_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)).close();
  });
}

void Writer::text(const std::string& object, const std::string& name, const std::string& value) {
  // Parallel HDF5 cannot write strings of variable length.
  const Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, value.size() + 1));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  attribute(object, name, type, value.c_str());
}

void Writer::attribute(const std::string& object, const std::string& name, hid_t type,
                       const void* value) {
  together([&] {
    const Handle owner(H5Oopen(file_, object.c_str(), H5P_DEFAULT));
    const Handle scalar(H5Screate(H5S_SCALAR));
    Handle written(H5Acreate2(owner, name.c_str(), type, scalar, H5P_DEFAULT, H5P_DEFAULT));
    check(H5Awrite(written, type, value));
    written.close();
  });
}

Handle Writer::create_dataset(const std::string& name, hid_t type, const Slab& shape) {
  Handle set;
  together([&] {
    const Handle options(H5Pcreate(H5P_DATASET_CREATE));
    check(H5Pset_fill_time(options, H5D_FILL_TIME_NEVER));
    set = Handle(
        H5Dcreate2(file_, name.c_str(), type, shape.space(), H5P_DEFAULT, options, H5P_DEFAULT));
  });
  return set;
}

void Writer::dataset(const std::string& name, hid_t type, const void* values, int components) {
  Handle set = create_dataset(name, type, Slab(whole_mesh(grid_), grid_.dimension(), components));
  const Slab block(global_block(grid_), grid_.dimension(), components);
  together(
      [&] { check(H5Dwrite(set, type, block.space(), block.select_in(set), transfer_, values)); });
  together([&] { set.close(); });
}

void Writer::close(bool durable) {
  if (durable) together([&] { check(H5Fflush(file_, H5F_SCOPE_LOCAL)); });  // MPI_File_sync
  together([&] { file_.close(); });
  on_root(grid_.ranks(), [&] {
    const File file(draft(), O_WRONLY);
    file.trim();
    if (durable) file.sync();
  });
}

void Writer::publish() {
  on_root(grid_.ranks(), [&] { draft_->publish(); });
}

void Writer::together(const std::function<void()>& work) const {
  grid_.ranks().together([&] {
    try {
      work();
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(fmt::format("cannot write {}: {}", path_.string(), error.what()));
    }
  });
}

}  // namespace starstate::hdf5
