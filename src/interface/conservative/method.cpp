#include "interface/conservative/method.hpp"

#include "flow/reductions.hpp"
#include "interface/conservative/carriage.hpp"
#include "interface/conservative/distances.hpp"
#include "interface/conservative/lagrangian.hpp"
#include "interface/conservative/merging.hpp"
#include "interface/conservative/remap.hpp"

namespace starstate::conservative {
namespace {

class Method final : public InterfaceMethod {
 public:
  Method(const InterfaceContext& context, const double& steps)
      : context_(context),
        grid_(context.grid),
        steps_(steps),
        constituents_(constituents_of(context.materials, context.laws)),
        mixtures_(context, constituents_),
        surroundings_(grid_, context.boundaries),
        zone_(grid_, context.materials, context.walls),
        lagrangian_(context, constituents_, surroundings_, zone_),
        remap_(context, constituents_),
        merging_(context, zone_),
        carriage_(context),
        distances_(grid_, mixtures_, surroundings_) {}

  std::vector<int> paint(const InitialState& initial) override {
    Painter painter(context_, constituents_, initial);
    std::vector<int> empty = painter.paint(mixtures_);
    surroundings_.paint(painter, context_);
    mixtures_.exchange();
    return empty;
  }

  std::optional<TypicalState> content_on_side(const DomainSide& side,
                                              const Cell& cell) const override {
    const Film* film = surroundings_.film(side.axis, side.end(), cell);
    if (film == nullptr || film->content == mixtures_.content()[grid_.index(cell)])
      return std::nullopt;
    return TypicalState{film->content, film->state};
  }

  void resume() override {
    mixtures_.exchange();
    choose_zone();
  }

  void regroup() override {
    mixtures_.purify_buried_cells();
    resume();
    lagrangian_.begin_step(mixtures_);
    carriage_.exchange();
    merging_.merge({context_.walls->held(), context_.walls->held()}, lagrangian_.records());
    keep(lagrangian_.records());
    choose_zone();
  }

  void compute_fluxes(const FlowState& input, double elapsed) override {
    if (elapsed == 0) {
      lagrangian_.begin_step(mixtures_);
      carriage_.begin_step();
    }
    lagrangian_.solve_faces(input, mixtures_);
  }

  MaterialMap map() override {
    return {mixtures_.content(), zone_.runs(), no_special_faces_, zone_.tapped(),
            carriage_.mass_fluxes()};
  }

  void finish_stage(const Stage& stage) override { lagrangian_.advance(stage); }

  void move(double /*dt*/, const Boundaries& /*boundaries*/) override {
    carriage_.advect();
    if (needs_no_zone()) return;
    context_.state.exchange(grid_);
    CellStore& records = lagrangian_.records();
    const int dimension = grid_.dimension();
    for (int turn = 0; turn < dimension; ++turn) {
      if (turn > 0) zone_.exchange(records);
      carriage_.exchange();
      remap_.along(axis_of_turn(turn), {zone_, surroundings_, records, mixtures_.content()},
                   remapped_);
      std::swap(records, remapped_);
    }
    if (Walls* walls = context_.walls) {
      zone_.exchange(records);
      carriage_.exchange();
      merging_.merge({walls->capacity(), walls->held_after()}, records);
      walls->finish_step();
    }
    keep(records);
  }

  void admit(const std::vector<CellChange>& converted) override {
    if (needs_no_zone()) return;
    for (const CellChange& change : converted) mixtures_.set_pure(change.cell, change.to);
    mixtures_.close();
  }

  void settle() override {
    if (needs_no_zone()) return;
    if (context_.walls != nullptr) {
      mixtures_.purify_buried_cells();
      mixtures_.exchange();
    }
    choose_zone();
  }

  double largest_courant_rate() const override { return lagrangian_.largest_courant_rate(); }

  Occupancy occupancy() override {
    return {mixtures_.material(), mixtures_.content(), no_distance_, &mixtures_, context_.walls};
  }

  std::vector<MaterialTotals> totals() const override {
    std::vector<MaterialTotals> totals =
        whole_cell_totals(grid_, context_.laws, zone_.runs(), context_.state);
    add_voids(totals);
    for (const ZoneCell& cell : zone_.cells()) {
      if (cell.is_owned && zone_.is_core(cell.index)) add_core_cell(cell, totals);
    }
    return totals;
  }

  double signed_distance(int material, Index cell) const override {
    return distances_.signed_distance(material, cell);
  }

  void add_persistent(PersistentState& state) override { mixtures_.add_persistent(state); }

  void add_work(WorkTally& tally) const override {
    for (const ZoneCell& cell : zone_.cells()) {
      if (cell.is_owned) tally.add(cell.place, kZoneCellWork);
    }
  }

  InterfaceEffort effort() const override {
    return {lagrangian_.riemann_statistics(), std::vector<MaterialTotals>(constituents_.size())};
  }
  double riemann_seconds() const override { return lagrangian_.riemann_seconds(); }

 private:
  bool needs_no_zone() const { return constituents_.size() == 1 && context_.walls == nullptr; }

  void keep(CellStore& records) {
    mixtures_.clear();
    for (std::size_t n = 0; n < zone_.cells().size(); ++n) {
      if (zone_.cells()[n].is_owned)
        mixtures_.settle(records.records[n], records.pieces(records.records[n]));
    }
    mixtures_.exchange();
  }

  void choose_zone() {
    zone_.rebuild(mixtures_.content(), surroundings_.contents());
    distances_.forget();
  }

  // Each order is followed by its reverse, which cancels its first-order error. In 3D the axes also
  // take turns in the middle.
  int axis_of_turn(int turn) const {
    const int dimension = grid_.dimension();
    const auto step = static_cast<std::int64_t>(steps_);
    const int first = dimension == 3 ? static_cast<int>(step / 2 % 3) : 0;
    return (first + (step % 2 == 0 ? turn : dimension - 1 - turn)) % dimension;
  }

  void add_voids(std::vector<MaterialTotals>& totals) const {
    if (std::ranges::none_of(constituents_, &Constituent::is_void)) return;
    grid_.for_each(grid_.owned(), [&](const Cell& cell, Index index) {
      if (zone_.is_core(index) || zone_.is_buried(index)) return;
      const int material = mixtures_.content()[index];
      if (constituents_[material].is_void()) totals[material].volume += grid_.volume(cell);
    });
  }

  void add_core_cell(const ZoneCell& cell, std::vector<MaterialTotals>& totals) const {
    const double volume =
        grid_.volume(cell.place) * (cell.is_walled ? context_.walls->held()[cell.index] : 1);
    const Primitive mean = context_.state.at(cell.index);
    if (const int material = mixtures_.content()[cell.index]; material != kMixed) {
      totals[material].add(volume, mean.density, mean.velocity,
                           context_.laws[material].energy_density(mean));
      return;
    }
    const CellRecord& record = mixtures_.record_at(cell.index);
    const std::span<const Piece> pieces = mixtures_.store().pieces(record);
    const double shared = record.kinetic_energy() + unexplained_energy(record, pieces);
    for (const Piece& piece : pieces) {
      const double energy = piece.mass > 0 ? piece.energy + piece.mass / record.mass * shared : 0;
      totals[piece.material].add(volume * piece.volume, piece.density(), mean.velocity,
                                 energy / piece.volume);
    }
  }

  InterfaceContext context_;
  const Grid& grid_;
  const double& steps_;
  Constituents constituents_;
  Mixtures mixtures_;
  Surroundings surroundings_;
  Zone zone_;
  Lagrangian lagrangian_;
  Remap remap_;
  CellStore remapped_;
  Merging merging_;
  Carriage carriage_;
  mutable Distances distances_;  ///< A cache.
  SpecialFaces no_special_faces_;
  RealField no_distance_;
};

}  // namespace

std::unique_ptr<InterfaceMethod> make_method(const InterfaceContext& context, const double& steps) {
  return std::make_unique<Method>(context, steps);
}

}  // namespace starstate::conservative
