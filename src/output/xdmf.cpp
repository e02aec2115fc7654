// Every mesh is described as three-dimensional, and one cell thick along the axes that it lacks:
// that is the only rectilinear form which both of ParaView's readers take in the same way.
#include "output/xdmf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "output/hdf5.hpp"
#include "output/names.hpp"

namespace starstate {
namespace {

// A strip wide enough to see in 1D; in 2D, a sheet as thin as the finest cell along x.
double thickness(const Grid& grid) {
  const std::vector<double>& faces = grid.axis(0).global_faces;
  double least = faces.back() - faces.front();
  if (grid.dimension() == 1) return least / 20;
  for (std::size_t n = 1; n < faces.size(); ++n) least = std::min(least, faces[n] - faces[n - 1]);
  return least;
}

std::string dimensions(const Grid& grid, int extra) {
  return fmt::format("{} {} {}", grid.axis(2).global_cells() + extra,
                     grid.axis(1).global_cells() + extra, grid.axis(0).global_cells() + extra);
}

std::string data_item(const std::string& shape, const StoredField& field, const std::string& file) {
  return fmt::format(
      R"(<DataItem Dimensions="{}" NumberType="{}" Precision="{}" Format="HDF">{}:/{}</DataItem>)",
      shape, field.integer ? "Int" : "Float", field.bytes, file, field.dataset);
}

std::string coordinates(const Grid& grid, int axis, const std::string& file) {
  if (axis < grid.dimension()) {
    return data_item(std::to_string(grid.axis(axis).global_faces.size()), {hdf5::kAxisNames[axis]},
                     file);
  }
  return fmt::format(
      R"(<DataItem Dimensions="2" NumberType="Float" Precision="8" Format="XML">-{0} {0}</DataItem>)",
      thickness(grid) / 2);
}

std::string attribute(const Grid& grid, const StoredField& field, const std::string& file) {
  const bool vector = field.components > 1;
  return fmt::format(
      "    <Attribute Name=\"{}\" AttributeType=\"{}\" Center=\"Cell\">\n"
      "     {}\n"
      "    </Attribute>\n",
      xml_text(decode_name(field.dataset)), vector ? "Vector" : "Scalar",
      data_item(dimensions(grid, 0) + (vector ? " 3" : ""), field, file));
}

}  // namespace

std::string xdmf_grid(const Grid& grid, const StoredSnapshot& snapshot) {
  std::string text = fmt::format(
      "   <Grid Name=\"mesh\" GridType=\"Uniform\">\n"
      "    <Time Value=\"{}\"/>\n"
      "    <Topology TopologyType=\"3DRectMesh\" Dimensions=\"{}\"/>\n"
      "    <Geometry GeometryType=\"VXVYVZ\">\n",
      snapshot.time, dimensions(grid, 1));
  for (int a = 0; a < 3; ++a) text += "     " + coordinates(grid, a, snapshot.file) + '\n';
  text += "    </Geometry>\n";
  for (const StoredField& field : snapshot.fields) text += attribute(grid, field, snapshot.file);
  return text + "   </Grid>\n";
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
