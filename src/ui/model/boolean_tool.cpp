// The Boolean tool's panel.
#include "ui/model/boolean_tool.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"

namespace octavo::ui {
namespace {

struct Offer {
  BooleanOperation operation;
  Choice button;
  std::string_view command;
};

constexpr std::array<Offer, 6> offers{{
    {BooleanOperation::unite, {"Union", "What is in any operand"}, "union"},
    {BooleanOperation::intersect, {"Intersection", "What is in every operand"}, "intersection"},
    {BooleanOperation::subtract, {"A − B", "What is in A and in no other"}, "difference"},
    {BooleanOperation::reverse_subtract,
     {"B − A", "What is in the others and not in A"},
     "difference"},
    {BooleanOperation::merge, {"Merge", "Every cell, with the walls between them"}, "merge"},
    {BooleanOperation::split, {"Split A", "A, with the walls that the others make in it"}, "split"},
}};

bool is_body(const Object& object) {
  return std::holds_alternative<BodyObject>(object);
}

bool is_operand(const Object& object) {
  return is_body(object) || voxels_in(object) != nullptr;
}

/// Objects never change, so this tells whether an operand is still the same.
std::shared_ptr<const void> shape_of(const Object& object) {
  if (is_body(object)) return std::get<BodyObject>(object).body;
  return voxels_in(object)->octree;
}

bool all_are_bodies(const Session& session, std::span<const std::string> names) {
  return std::ranges::all_of(
      names, [&](const std::string& name) { return is_body(session.document().at(name).object); });
}

bool keeps_walls(BooleanOperation operation) {
  return operation == BooleanOperation::merge || operation == BooleanOperation::split;
}

}  // namespace

void BooleanTool::follow(const Session& session) {
  const Document& document = session.document();
  if (std::exchange(opening_, session.opening()) != session.opening()) picked_any_ = false;
  if (!picked_any_) {
    operands_.clear();
    for (const NamedObject& named : session.objects()) {
      if (is_body(named.object) && session.scene().shows(named.name))
        operands_.push_back(named.name);
    }
    if (operands_.size() > 2) operands_.erase(operands_.begin() + 1, operands_.end());
  }
  std::erase_if(operands_, [&](const std::string& name) {
    return document.find(name) == nullptr || !is_operand(document.at(name).object);
  });
  std::vector<Object> objects;
  std::vector<std::shared_ptr<const void>> shapes;
  for (const std::string& name : operands_) {
    objects.push_back(document.at(name).object);
    shapes.push_back(shape_of(objects.back()));
  }
  if (std::exchange(tried_, shapes) != shapes) {
    name_ = document.unused_name("result");
    if (keeps_walls(trial_.choice.operation) && !all_are_bodies(session, operands_))
      trial_.choice = {};
    trial_.begin(std::move(objects));
    cell_view_.fit_again();
    result_view_.fit_again();
  }
  trial_.depth = session.depth();
}

void BooleanTool::show_operands(const Session& session) {
  text(tr("Operands, in the order ticked"), ink::faint);
  for (const NamedObject& named : session.objects()) {
    if (!is_operand(named.object)) continue;
    const auto place =
        static_cast<Index>(std::ranges::find(operands_, named.name) - operands_.begin());
    bool ticked = place < operands_.size();
    ImGui::PushID(named.name.c_str());
    const bool changed = ImGui::Checkbox(named.name.c_str(), &ticked);
    ImGui::PopID();
    describe("Operand " + named.name, "");
    if (changed && std::erase(operands_, named.name) == 0) operands_.push_back(named.name);
    picked_any_ |= changed;
    if (!ticked) continue;
    ImGui::SameLine();
    right_aligned(
        place < 26 ? std::string(1, static_cast<char>('A' + place)) : with_commas(place + 1),
        owner_colour({&place, 1}));
  }
}

void BooleanTool::show_operations(bool all_bodies) {
  heading("Operation");
  const float width = share_of_line(2);
  for (int i = 0; const Offer& offer : offers) {
    if (i++ % 2 == 1) ImGui::SameLine();
    const DisabledIf needs_bodies(keeps_walls(offer.operation) && !all_bodies);
    if (button(offer.button.label, offer.button.tip, width,
               trial_.choice.operation == offer.operation)) {
      trial_.choice = {offer.operation, trial_.choice.contacts};
    }
  }
  if (trial_.choice.operation == BooleanOperation::intersect) {
    checkbox("Keep contacts", trial_.choice.contacts,
             "Keep the faces, edges and vertices in which solids only touch");
  }
  slider("Pull apart", spread_, 0, 1, "%.2f",
         "Moves the cells away from each other, in the view only");
}

std::string BooleanTool::line(const Session& session, bool as_voxels) const {
  const auto& [operation, contacts, picks] = trial_.choice;
  std::string whole = fmt::format("{} = {} {}", name_,
                                  std::ranges::find(offers, operation, &Offer::operation)->command,
                                  fmt::join(operands_, " "));
  if (operation == BooleanOperation::reverse_subtract) whole += " reverse=yes";
  const bool all_bodies = all_are_bodies(session, operands_);
  if (as_voxels)
    return all_bodies ? fmt::format("{} as=voxels depth={}", whole, session.depth()) : whole;
  if (!all_bodies) whole += " as=polygons";
  if (operation == BooleanOperation::intersect && contacts) whole += " contacts=yes";
  for (const bool keep : {true, false}) {
    std::vector<std::string_view> names;
    for (const auto& [cell, kept] : picks) {
      if (kept == keep) names.emplace_back(trial_.merge->names[cell]);
    }
    if (!names.empty())
      whole += fmt::format(" {}={}", keep ? "keep" : "drop", fmt::join(names, ";"));
  }
  return whole;
}

void BooleanTool::show_result(Session& session) {
  heading("Result");
  const std::vector<Index> cells = trial_.cells->cells();
  const std::vector<bool> kept = trial_.selection().kept;
  fact("Cells kept",
       tr("{} of {}", std::ranges::count_if(cells, [&](Index cell) { return kept[cell]; }),
          cells.size()),
       "Click a cell in the view to keep or drop it");
  label_for_next("Name");
  ImGui::InputText("##name", &name_, ImGuiInputTextFlags_CharsNoBlank);
  describe("Result", "The name of the result. An object of the same name is replaced");
  const float width = share_of_line(2);
  std::string chosen;
  if (button("Make the body", "Add this step to the document", width, true))
    chosen = line(session, false);
  ImGui::SameLine();
  {
    const DisabledIf no_such_thing(keeps_walls(trial_.choice.operation) ||
                                   !trial_.choice.picks.empty());
    if (button("Make the voxels", "Add the same operation on voxels instead", width))
      chosen = line(session, true);
  }
  paragraph(line(session, false));
  if (chosen.empty()) return;
  session.run(chosen);
  operands_.clear();
  picked_any_ = true;
}

void BooleanTool::show_progress() {
  if (!trial_.problem.empty()) paragraph(tr_message(trial_.problem), ink::warning);
  const Job* job = trial_.job();
  if (job == nullptr || trial_.merge) return;
  paragraph(tr_message(job->stage()));
  const float width = share_of_line(3);
  ImGui::ProgressBar(static_cast<float>(job->fraction()), {2 * width, 0}, "");
  ImGui::SameLine();
  if (button("Stop", "Give up this merge", share_of_line(1))) trial_.cancel();
}

void BooleanTool::show_panel(Session& session, ModelState& /*state*/) {
  follow(session);
  show_operands(session);
  follow(session);
  if (operands_.size() < 2) {
    trial_.poll();
    return paragraph(tr("Tick two or more bodies or scans."));
  }
  show_operations(all_are_bodies(session, operands_));
  trial_.poll();
  if (trial_.merge) show_result(session);
  show_progress();
}

std::string BooleanTool::hint() const {
  if (!trial_.merge) return "";
  return tr(
      "Click a cell to keep or drop it. Drag to orbit, Shift+drag to pan, and scroll to zoom.");
}

}  // namespace octavo::ui
