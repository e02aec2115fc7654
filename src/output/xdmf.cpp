// Every mesh is described as three-dimensional, and one cell thick along the axes that it lacks:
// that is the only rectilinear form which both of ParaView's readers take in the same way.
#include "output/xdmf.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/hdf5.hpp"
#include "output/names.hpp"

namespace starstate {
namespace {

struct Mesh {
  const std::vector<std::vector<double>>& faces;

  int dimension() const { return static_cast<int>(faces.size()); }
  int cells(int axis) const {
    return axis < dimension() ? static_cast<int>(faces[axis].size()) - 1 : 1;
  }
};

// A strip wide enough to see in 1D; in 2D, a sheet as thin as the finest cell along x.
double thickness(const Mesh& mesh) {
  const std::vector<double>& faces = mesh.faces[0];
  double least = faces.back() - faces.front();
  if (mesh.dimension() == 1) return least / 20;
  for (std::size_t n = 1; n < faces.size(); ++n) least = std::min(least, faces[n] - faces[n - 1]);
  return least;
}

std::string face_counts(const Mesh& mesh) {
  return fmt::format("{} {} {}", mesh.cells(2) + 1, mesh.cells(1) + 1, mesh.cells(0) + 1);
}

// The attributes and the text of a DataItem that is a whole dataset.
std::string dataset(const std::string& shape, const StoredField& field, const std::string& file) {
  return fmt::format(R"(Dimensions="{}" NumberType="{}" Precision="{}" Format="HDF">{}:/{})", shape,
                     field.integer ? "Int" : "Float", field.bytes, file, field.dataset);
}

std::string data_item(const std::string& shape, const StoredField& field, const std::string& file) {
  return fmt::format("<DataItem {}</DataItem>", dataset(shape, field, file));
}

// Over the first `axes` axes, slowest first.
std::vector<int> field_shape(const Mesh& mesh, int axes, const StoredField& field) {
  std::vector<int> shape;
  for (int a = axes - 1; a >= 0; --a) shape.push_back(mesh.cells(a));
  if (field.components > 1) shape.push_back(field.components);
  return shape;
}

std::string spaced(const std::vector<int>& numbers) {
  return fmt::format("{}", fmt::join(numbers, " "));
}

// For a stride or one process's piece, the "XDMF Reader" selects along three axes, and fails on a
// dataset with fewer. So such a dataset is given as a slab of itself, which that reader reshapes
// before it selects. The Xdmf3 reader drops a field that is a slab, but does not know the older
// spelling of ItemType, Type: it reads the outer item as a plain dataset.
std::string field_item(const Mesh& mesh, const StoredField& field, const std::string& file) {
  const std::string shown = spaced(field_shape(mesh, 3, field));
  if (mesh.dimension() == 3) return data_item(shown, field, file);
  const std::vector<int> stored = field_shape(mesh, mesh.dimension(), field);
  const std::string starts_strides_counts = fmt::format(
      R"(<DataItem Dimensions="3 {}" NumberType="Int" Format="XML">{} {} {}</DataItem>)",
      stored.size(), spaced(std::vector(stored.size(), 0)), spaced(std::vector(stored.size(), 1)),
      spaced(stored));
  return fmt::format(R"(<DataItem Type="HyperSlab" {}{}{}</DataItem>)", dataset(shown, field, file),
                     starts_strides_counts, data_item(spaced(stored), field, file));
}

std::string coordinates(const Mesh& mesh, int axis, const std::string& file) {
  if (axis < mesh.dimension()) {
    return data_item(std::to_string(mesh.faces[axis].size()), {hdf5::kAxisNames[axis]}, file);
  }
  return fmt::format(
      R"(<DataItem Dimensions="2" NumberType="Float" Precision="8" Format="XML">-{0} {0}</DataItem>)",
      thickness(mesh) / 2);
}

std::string attribute(const Mesh& mesh, const StoredField& field, const std::string& file) {
  const bool vector = field.components > 1;
  return fmt::format(
      "    <Attribute Name=\"{}\" AttributeType=\"{}\" Center=\"Cell\">\n"
      "     {}\n"
      "    </Attribute>\n",
      xml_text(decode_name(field.dataset)), vector ? "Vector" : "Scalar",
      field_item(mesh, field, file));
}

}  // namespace

std::string xdmf_grid(const StoredSnapshot& snapshot) {
  const Mesh mesh{snapshot.faces};
  std::string text = fmt::format(
      "   <Grid Name=\"mesh\" GridType=\"Uniform\">\n"
      "    <Time Value=\"{}\"/>\n"
      "    <Topology TopologyType=\"3DRectMesh\" Dimensions=\"{}\"/>\n"
      "    <Geometry GeometryType=\"VXVYVZ\">\n",
      snapshot.time, face_counts(mesh));
  for (int a = 0; a < 3; ++a) text += "     " + coordinates(mesh, a, snapshot.file) + '\n';
  text += "    </Geometry>\n";
  for (const StoredField& field : snapshot.fields) text += attribute(mesh, field, snapshot.file);
  return text + "   </Grid>\n";
}

// The "XDMF Reader" gives a plain series the size of its first mesh. It reads each block of a
// collection at its own size.
std::string xdmf_block(const StoredSnapshot& snapshot) {
  return fmt::format(
      "   <Grid Name=\"meshes\" GridType=\"Collection\" CollectionType=\"Spatial\">\n"
      "   <Time Value=\"{}\"/>\n{}   </Grid>\n",
      snapshot.time, xdmf_grid(snapshot));
}

std::string xdmf_document(const std::string& grids) {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<Xdmf Version=\"2.0\">\n"
         " <Domain>\n"
         "  <Grid Name=\"solution\" GridType=\"Collection\" CollectionType=\"Temporal\">\n" +
         grids +
         "  </Grid>\n"
         " </Domain>\n"
         "</Xdmf>\n";
}

}  // namespace starstate
