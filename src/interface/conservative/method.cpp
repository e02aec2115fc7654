#include "interface/conservative/method.hpp"

#include "flow/reductions.hpp"
#include "interface/conservative/carriage.hpp"
#include "interface/conservative/distances.hpp"
#include "interface/conservative/lagrangian.hpp"
#include "interface/conservative/remap.hpp"

namespace starstate::conservative {
namespace {

class Method final : public InterfaceMethod {
 public:
  Method(const InterfaceContext& context, const double& steps)
      : context_(context),
        grid_(context.grid),
        steps_(steps),
        constituents_(constituents_of(context.materials, context.closures)),
        mixtures_(context, constituents_),
        surroundings_(grid_, context.boundaries),
        zone_(grid_, context.materials),
        lagrangian_(context, constituents_, surroundings_, zone_),
        remap_(context, constituents_),
        carriage_(context, surroundings_),
        distances_(grid_, mixtures_, surroundings_) {}

  std::vector<int> paint(const InitialState& initial) override {
    Painter painter(context_, constituents_, initial);
    std::vector<int> empty = painter.paint(mixtures_);
    surroundings_.paint(painter);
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

  void compute_fluxes(const FlowState& input, double elapsed) override {
    if (elapsed == 0) {
      lagrangian_.begin_step(mixtures_);
      carriage_.begin_step();
    }
    lagrangian_.solve_faces(input, mixtures_.content());
  }

  MaterialMap map() override {
    return {mixtures_.content(), zone_.runs(), no_special_faces_, zone_.tapped(),
            carriage_.mass_fluxes()};
  }

  void finish_stage(const Stage& stage) override { lagrangian_.advance(stage); }

  void move(double /*dt*/, const Boundaries& /*boundaries*/) override {
    carriage_.advect(mixtures_.content());
    if (has_one_material()) return;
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
    mixtures_.clear();
    for (std::size_t n = 0; n < zone_.cells().size(); ++n) {
      if (zone_.cells()[n].is_owned)
        mixtures_.settle(records.records[n], records.pieces(records.records[n]));
    }
    mixtures_.exchange();
  }

  void admit(const std::vector<CellChange>& converted) override {
    if (has_one_material()) return;
    for (const CellChange& change : converted) mixtures_.set_pure(change.cell, change.to);
    mixtures_.close();
  }

  void settle() override {
    if (!has_one_material()) choose_zone();
  }

  double largest_courant_rate() const override { return lagrangian_.largest_courant_rate(); }

  Occupancy occupancy() override {
    return {mixtures_.material(), mixtures_.content(), no_distance_, &mixtures_};
  }

  std::vector<MaterialTotals> totals() const override {
    std::vector<MaterialTotals> totals =
        whole_cell_totals(grid_, context_.closures, zone_.runs(), context_.state);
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

  InterfaceEffort effort() const override {
    return {lagrangian_.riemann_statistics(), std::vector<MaterialTotals>(constituents_.size())};
  }
  double riemann_seconds() const override { return lagrangian_.riemann_seconds(); }

 private:
  bool has_one_material() const { return constituents_.size() == 1; }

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
      if (zone_.is_core(index)) return;
      const int material = mixtures_.content()[index];
      if (constituents_[material].is_void()) totals[material].volume += grid_.volume(cell);
    });
  }

  void add_core_cell(const ZoneCell& cell, std::vector<MaterialTotals>& totals) const {
    const double volume = grid_.volume(cell.place);
    const Primitive mean = context_.state.at(cell.index);
    if (const int material = mixtures_.content()[cell.index]; material != kMixed) {
      totals[material].add(volume, mean.density, mean.velocity,
                           context_.closures[material].energy_density(mean));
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
