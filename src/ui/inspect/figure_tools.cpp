#include "ui/inspect/figure_tools.h"

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// With the same shape, and no taller.
glm::ivec2 at_most(const glm::ivec2& size, int height) {
  return size.y <= height ? size : glm::ivec2(std::max(size.x * height / size.y, 2), height);
}

}  // namespace

glm::ivec2 FigureTools::size_in(const Scene& scene) const {
  constexpr int usual_height = 1600;
  const glm::ivec2 seen = subject_ < Subject::model ? scene.slices[static_cast<int>(subject_)].size
                                                    : scene.framing.size;
  return size_.value_or(
      glm::ivec2(std::clamp((seen.x * usual_height + seen.y / 2) / seen.y, 2, 4096), usual_height));
}

Figure FigureTools::figure_of(const Scene& scene, const Stage& stage,
                              const glm::ivec2& size) const {
  Figure figure{{{scene.shot(size)}}, annotations_};
  if (subject_ == Subject::all)
    figure.panels = layout_of(scene, stage, scene.shot(size / 2), size / 2);
  if (subject_ < Subject::model)
    figure.panels = {{scene.slice_shot(static_cast<int>(subject_), stage.slice_grid(), size),
                      scene.slice_style}};
  for (Panel& panel : figure.panels) {
    Colour& behind = panel.shot.style.background;
    behind = std::array{behind, rgb(0xFFFFFF), transparent, colour_}[static_cast<int>(background_)];
  }
  return figure;
}

void FigureTools::show_choices(const Scene& scene) {
  constexpr std::array titles{"Sagittal", "Coronal", "Axial", "The 3D view", "All four views"};
  label_for_next("Of");
  if (ImGui::BeginCombo("##subject", tr(titles[static_cast<int>(subject_)]))) {
    for (const int i : {3, 2, 1, 0, 4}) {
      if (entry(tr(titles[i]), subject_ == static_cast<Subject>(i)))
        subject_ = static_cast<Subject>(i);
    }
    ImGui::EndCombo();
  }
  describe("Of", "The view to save");
  glm::dvec2 size = size_in(scene);
  if (drag("Size", {&size.x, 2}, 4, "%.0f px",
           "Width and height. Drag a number, or double-click it to type"))
    size_ = glm::clamp(glm::round(size), 2.0, 1.0 * max_picture_side);
  label_for_next("On");
  choose(background_, {{"As seen", "The view's own background"},
                       {"White", ""},
                       {"Clear", "No background: a transparent PNG"},
                       {"Other", "Any colour"}});
  if (background_ == Background::chosen) {
    label_for_next("");
    colour_button("Background colour", colour_);
  }
  checkbox("Measurements", annotations_.measurements, "Those that are ticked, with their readings");
  ImGui::SameLine(px(165));
  checkbox("Scale bar", annotations_.scale_bar, "A view in perspective has none");
  checkbox("Colour bar", annotations_.colour_bar, "The values that the colours or greys stand for");
  ImGui::SameLine(px(165));
  checkbox("Letters", annotations_.letters, "The patient's sides: L, R, A, P, S and I");
}

void FigureTools::show(Session& session) {
  const Scene& scene = session.scene();
  heading("Figure");
  show_choices(scene);
  const auto save = [&](const char* name, const glm::ivec2& size) {
    Stage stage = session.stage();
    if (!annotations_.measurements)
      std::erase_if(stage.meshes,
                    [](const MeshInstance& mesh) { return mesh.measurement != nullptr; });
    session.export_file("Save the figure", name,
                        [stage, figure = figure_of(scene, stage, size)](
                            const Path& path, Job& job) { save_figure(path, stage, figure, job); });
  };
  const float width = share_of_line(3);
  if (button("Picture", "A PNG", width)) save("picture.png", size_in(scene));
  const DisabledIf no_film(subject_ < Subject::model || background_ == Background::none);
  ImGui::SameLine();
  if (button("MP4",
             "A film of one turn of the 3D view, at most 1080 pixels high. It needs a background, "
             "and the program ffmpeg",
             width))
    save("turntable.mp4", at_most(size_in(scene), 1080));
  ImGui::SameLine();
  if (button("GIF",
             "A film of one turn of the 3D view, at most 512 pixels high. It needs a background",
             width))
    save("turntable.gif", at_most(size_in(scene), 512));
}

}  // namespace octavo::ui
