// The cells in a long step. Each first takes the volume, the impulse and the work of all its faces:
//
//     dV = sum of A xi,    dP = -dt sum of A p n + m g dt,    dE = -sum of A p xi + g . P dt,
//
// for a travel xi. What the faces within a material have swept is then handed back, one axis at a
// time and with limited slopes. The interface method does the same for the faces that it moves.
#pragma once

#include "step/long/faces.hpp"

namespace starstate::long_step {

/// Per volume of the mesh's cells, or of their fluid at a wall.
struct CellAmounts {
  Loan volume;
  Loan mass;
  LoansByAxis momentum;
  Loan energy;       ///< Internal and kinetic.
  LoansByAxis kick;  ///< The velocity that the cells have gained in the step.
};

/// The parts of the cells' volumes that their faces and walls take.
struct Squeeze {
  Pack inward = 0;  ///< By those that move in.
  Pack net = 0;     ///< Less what the others give.
};

Squeeze squeeze_of(const Medium& medium, const FaceMotion& faces, const Strip& strip);

/// The owned cells once their faces have moved. Books gravity and the sides' pressures, and takes
/// the faces' fields of both.
CellAmounts move_cells(const Medium& medium, FaceMotion& faces, Workspace& workspace);

/// Gives the flow's state the owned cells that have no face in `moving`.
void store_cells(const Medium& medium, const CellAmounts& cells, const ByteField& moving);

}  // namespace starstate::long_step
