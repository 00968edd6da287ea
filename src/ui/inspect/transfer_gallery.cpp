#include "ui/inspect/transfer_gallery.h"

#include "core/text.h"
#include "document/saved_transfers.h"
#include "ui/language/hangul.h"
#include "ui/widgets/widgets.h"
#include "voxels/octree/measures.h"

namespace octavo::ui {
namespace {

/// From a little to one side, and fitted to what the function shows.
Image thumbnail_of(const VolumeLayer& layer, const glm::ivec2& size) {
  const Grid& grid = layer.scan->grid();
  const std::vector<glm::dvec3> hull = visible_hull(layer.look, grid, *layer.ranges);
  const Sphere ball = hull.empty() ? Sphere{grid.centre(), 1} : bounding_ball(hull);
  Shot shot{.camera = {ball.centre}, .size = 2 * size, .quality = Quality::moving};
  shot.camera.orbit({30, 10});
  shot.camera.fit(0.85 * ball.radius, shot.size);
  Frame frame;
  frame.colours = {shot.size.x, shot.size.y, ink::view};
  VolumeRenderer().draw(layer, shot, frame);
  Image halved(size.x, size.y, transparent);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const auto pair = [&](int row) {
        return mix(frame.colours.at(2 * x, row), frame.colours.at(2 * x + 1, row), 0.5F);
      };
      halved.at(x, y) = mix(pair(2 * y), pair(2 * y + 1), 0.5F);
    }
  }
  return halved;
}

}  // namespace

void TransferGallery::list(Session& session, const Histogram& histogram) {
  if (!saved_) {
    saved_.emplace();
    try {
      saved_ = saved_transfers();
    } catch (const Error& error) {
      session.report(error);
    }
  }
  entries_.clear();
  const bool is_ct = looks_like_ct(histogram);
  for (const auto& [name, preset] : transfer_presets) {
    if (preset.in_hounsfield_units == is_ct)
      entries_.push_back({std::string(name), preset.fitted_to(histogram), false});
  }
  for (const auto& [name, transfer] : *saved_) entries_.push_back({name, transfer, true});
}

void TransferGallery::follow(const Stage& stage, const glm::ivec2& size) {
  VolumeLayer layer = *stage.volume_layer();
  layer.look = {};
  layer.pose = glm::dmat4(1);
  if (Frame frame; drawing_.take(frame)) {
    strip_.upload(frame.colours);
    has_strip_ = true;
  }
  if (entries_ == pictured_ && layer == pictured_layer_) return;
  has_strip_ &= entries_.size() == pictured_.size();
  pictured_ = entries_;
  pictured_layer_ = layer;
  drawing_.start([layer, size, entries = entries_](StageRenderer&, Frame& frame) mutable {
    frame.colours.resize(size.x, size.y * static_cast<int>(entries.size()));
    for (auto out = frame.colours.values().begin(); const Entry& entry : entries) {
      layer.look.transfer = entry.transfer;
      out = std::ranges::copy(thumbnail_of(layer, size).values(), out).out;
    }
  });
}

bool TransferGallery::show_entry(Session& session, std::size_t index, const glm::vec2& size) {
  const Entry& shown = entries_[index];
  ImGui::PushID(static_cast<int>(index));
  const Rect rect{vec(ImGui::GetCursorScreenPos()), size};
  const bool clicked = ImGui::InvisibleButton("preset", im(size));
  describe("Preset " + shown.name,
           shown.is_users ? "One of your own. Right-click to forget it" : "");
  const bool is_chosen = shown.transfer == session.stage().volume->look.transfer;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(rect.corner), im(rect.end()), ink::view);
  const glm::vec2 part(1, 1 / static_cast<float>(entries_.size()));
  const glm::vec2 top(0, static_cast<float>(index) * part.y);
  if (has_strip_)
    canvas.AddImage(texture_of(strip_), im(rect.corner), im(rect.end()), im(top), im(top + part));
  overlay_text({rect.middle().x, rect.end().y - px(2)},
               clipped_text(shown.is_users ? legible(shown.name) : tr(shown.name), size.x - px(8)),
               ink::text, {0.5, 1});
  if (is_chosen || ImGui::IsItemHovered())
    canvas.AddRect(im(rect.corner), im(rect.end()), is_chosen ? ink::accent : ink::faint, 0, 0,
                   px(2));
  if (shown.is_users && ImGui::BeginPopupContextItem()) {
    if (entry(tr("Forget this preset"))) store(session, shown.name, std::nullopt);
    ImGui::EndPopup();
  }
  ImGui::PopID();
  return clicked;
}

std::optional<Transfer> TransferGallery::show(Session& session, const Histogram& histogram) {
  list(session, histogram);
  const glm::vec2 size(share_of_line(3), std::round(px(78)));
  follow(session.stage(), glm::max(glm::ivec2(size), 1));
  std::optional<Transfer> clicked;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (i % 3 != 0) ImGui::SameLine();
    if (show_entry(session, i, size)) clicked = entries_[i].transfer;
  }
  return clicked;
}

void TransferGallery::store(Session& session, const std::string& name,
                            const std::optional<Transfer>& transfer) {
  try {
    save_transfer(name, transfer);
    name_.clear();
    saved_.reset();
  } catch (const Error& error) {
    session.report(error);
  }
}

void TransferGallery::show_saving(Session& session, const Transfer& transfer) {
  std::string offered = "mine";
  for (int number = 2; saved_ && saved_->contains(offered); ++number)
    offered = fmt::format("mine {}", number);
  label_for_next("Keep as");
  const float width = share_of_line(2);
  ImGui::SetNextItemWidth(width);
  ImGui::InputTextWithHint("##preset", offered.c_str(), &name_);
  describe("Keep as", "A name for a preset of your own");
  ImGui::SameLine();
  if (button("Save preset", "Keep this function for other scans, and for octavo render", width))
    store(session, name_.empty() ? offered : std::string(trimmed(name_)), transfer);
}

}  // namespace octavo::ui
