// The donor's state at a point: linear between the centres around it, within the material that the
// point lies in.
#pragma once

#include <optional>
#include <string>

#include "transfer/transfer.hpp"

namespace starstate::transfer {

/// Nothing beyond the donor's mesh. The material is kUnknownMaterial if the deck lacks it.
std::optional<SeedSample> interpolate(const Transfer& transfer, const Vec3& point);

/// Of the material at a point within the donor's mesh.
std::string material_name_at(const Donor& donor, const Vec3& point);

}  // namespace starstate::transfer
