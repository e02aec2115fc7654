// What a run will cost, found without making its mesh.
#pragma once

#include <optional>
#include <string>

#include "grid/parallel.hpp"
#include "simulation/problem.hpp"

namespace starstate::deck {

double total_cells(const MeshOptions& mesh);
double finest_width(const AxisOptions& axis);

/// The most that this build of PETSc can index.
double most_cells();

/// Over all ranks: for plain fluids, and for all that a deck holds on one of its meshes.
double memory_bytes(const MeshOptions& mesh);
double memory_bytes(const Problem& problem, const MeshOptions& mesh);

/// This machine's physical memory, or its control group's limit if that is lower.
double machine_bytes();

/// Such as "1.5 GB".
std::string format_bytes(double bytes);

/// Collective. Throws InputError if some machine cannot hold its ranks' share of the mesh.
void require_memory(const Problem& problem, const MeshOptions& mesh, const Communicator& ranks);

/// The step of Courant number 1 for the deck's fastest state in the mesh's finest cell. Nothing if
/// the only state is in a snapshot.
std::optional<double> stable_step(const Problem& problem);

/// These assume that waves keep their initial speeds. The second is of the whole run, and counts
/// the steps that its snapshots cut short.
std::optional<double> steps_to_cover(const Problem& problem, double duration);
std::optional<double> estimate_steps(const Problem& problem);

}  // namespace starstate::deck
