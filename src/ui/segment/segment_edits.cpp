#include "ui/segment/segment_edits.h"

#include "core/values.h"
#include "scene/segments.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// The camera must not move while the user works, however the segments come and go.
void hold_camera(Session& session) {
  Framing& framing = session.scene().framing;
  if (framing.aim == Framing::Aim::following) framing.aim = Framing::Aim::fixed;
}

/// Their surfaces would hide the segments within them.
void hide_scans(Document& document) {
  for (const NamedObject& named : document.objects()) {
    if (std::holds_alternative<ScanObject>(named.object)) document.scene->hidden.insert(named.name);
  }
}

/// Whether they are segments with the same voxels and scan.
bool are_alike(const Object& before, const Object& after) {
  const VoxelObject* one = as_segment(before);
  const VoxelObject* other = as_segment(after);
  return one != nullptr && other != nullptr && one->scan == other->scan &&
         one->octree->grid() == other->octree->grid() &&
         one->octree->blocks() == other->octree->blocks();
}

}  // namespace

const VoxelObject* as_segment(const Object& object) {
  const auto* voxels = std::get_if<VoxelObject>(&object);
  return voxels != nullptr && !voxels->labels ? voxels : nullptr;
}

const VoxelObject* chosen_segment(const Session& session) {
  return session.has_voxels() ? as_segment(session.chosen_object()) : nullptr;
}

const std::string& title_of(const NamedObject& named) {
  const VoxelObject* segment = as_segment(named.object);
  return segment != nullptr && !segment->title.empty() ? segment->title : named.name;
}

std::optional<SegmentAt> segment_at(const Session& session, const glm::dvec3& point) {
  std::optional<SegmentAt> found;
  for (const NamedObject& named : session.objects()) {
    const VoxelObject* voxels = voxels_in(named.object);
    if (voxels == nullptr || !session.scene().shows(named.name) ||
        std::holds_alternative<ScanObject>(named.object))
      continue;
    const std::optional<glm::ivec3> voxel = voxel_at(voxels->octree->grid(), point);
    if (!voxel || !voxels->octree->blocks().holds(*voxel)) continue;
    found = {named.name, title_of(named)};
    if (voxels->labels) {
      found->label = voxels->labels->value_at(encode(*voxel));
      const std::span names = voxels->labels->names();
      const auto own = std::ranges::find(names, found->label, &LabelName::label);
      if (own != names.end()) found->title = octavo::title_of(*own);
    }
    if (named.name == session.chosen_name()) break;
  }
  return found;
}

std::string line_of_change(const std::string& name, const std::string& change) {
  const std::size_t end = std::min(change.find(' '), change.size());
  return fmt::format("{0} = {1} {0}{2}", name, change.substr(0, end), change.substr(end));
}

void change_segment(Session& session, const std::vector<std::string>& changes) {
  hold_camera(session);
  session.warnings.clear();
  session.edit([changes, name = session.chosen_name()](Document& document, Job& job) {
    Document changed = document;
    for (const std::string& change : changes) changed.run(line_of_change(name, change), job);
    if (!are_alike(document.at(name).object, changed.at(name).object)) {
      document = std::move(changed);
    } else if (job.warnings().empty()) {
      job.warn("that changed no voxel");
    }
  });
}

std::string next_colour(const Document& document) {
  constexpr std::array colours{0x6FCF7FU, 0xF2B04EU, 0x6FA8FFU, 0xE8746CU,
                               0xC98BE6U, 0x5CD3D0U, 0xE6DB5CU, 0xF08FC0U};
  const std::vector<NamedObject> objects = document.objects();
  const auto uses = [&](std::uint32_t hex) {
    return std::ranges::count_if(objects, [&](const NamedObject& named) {
      return as_segment(named.object) != nullptr &&
             as_segment(named.object)->appearance.colour == rgb(hex);
    });
  };
  return spelled_colour(rgb(std::ranges::min(colours, {}, uses)));
}

void add_segment(Session& session, const std::string& stem) {
  hold_camera(session);
  const std::string anatomy = session.anatomy_name();
  session.edit([stem, source = anatomy.empty() ? session.chosen_name() : anatomy](
                   Document& document, Job& job) {
    document.run(fmt::format("{} = blank {} rgb={}", document.unused_name(stem), source,
                             next_colour(document)),
                 job);
    hide_scans(document);
  });
}

void add_thresholded_segment(Session& session) {
  session.edit([scan = session.chosen_name(), range = to_string(*session.chosen().threshold)](
                   Document& document, Job& job) {
    document.run(
        fmt::format("{} = threshold {} range={}", document.unused_name("segment"), scan, range),
        job);
    hide_scans(document);
  });
}

void take_out(Session& session, const std::string& segmentation, const LabelName& segment) {
  const std::string anatomy = session.anatomy_name();
  session.edit([=](Document& document, Job& job) {
    const std::string name = document.unused_name(name_from(octavo::title_of(segment), "segment"));
    document.run(fmt::format("{} = take {}{} label={}", name, segmentation,
                             anatomy.empty() ? "" : ' ' + anatomy, segment.label),
                 job);
    const bool was_last = voxels_in(document.at(segmentation).object)->labels->names().size() == 1;
    // An empty label map may still be what lies behind the slices.
    document.run(was_last && !anatomy.empty() && anatomy != segmentation
                     ? fmt::format("{} {}", delete_word, segmentation)
                     : fmt::format("{0} = omit {0} label={1}", segmentation, segment.label),
                 job);
    document.scene->focus = name;
  });
}

void rename_segment(Session& session, const std::string& name, const std::string& title) {
  session.edit([=](Document& document, Job& job) {
    const VoxelObject* segment = as_segment(document.at(name).object);
    const std::string like = name_from(title, "segment");
    const std::string new_name = like == name ? name : document.unused_name(like);
    if (new_name != name) document.run(fmt::format("{} = {} {}", new_name, rename_word, name), job);
    if (segment != nullptr &&
        (new_name != title || !as_segment(document.at(new_name).object)->title.empty()))
      document.run(line_of_change(new_name, "title name=" + quoted_text(title)), job);
  });
}

void choose_other(const char* label, const char* tip, const Session& session, std::string& name,
                  const std::function<bool(const Object&)>& accepts, bool may_be_none) {
  std::vector<std::string> names;
  for (const NamedObject& named : session.objects()) {
    if (named.name != session.chosen_name() && accepts(named.object)) names.push_back(named.name);
  }
  if (may_be_none || names.empty()) names.emplace_back();
  if (std::ranges::count(names, name) == 0) {
    const auto is_shown = [&](const std::string& other) { return session.scene().shows(other); };
    const auto shown = std::find_if(names.rbegin(), names.rend(), is_shown);
    name = shown != names.rend() ? *shown : names.back();
  }
  name = name_list(label, name, names, tip).value_or(name);
}

}  // namespace octavo::ui
