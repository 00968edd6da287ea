#include "figure/figure.h"

#include "core/motion.h"
#include "formats/pictures/film.h"
#include "formats/pictures/pictures.h"
#include "io/output_file.h"
#include "scene/playback.h"

namespace octavo {
namespace {

Image draw_panel(const Stage& stage, const Panel& panel, const Annotations& annotations,
                 StageRenderer& renderer) {
  Frame frame;
  if (panel.slice) {
    renderer.draw_slice(stage, panel.shot, *panel.slice, frame);
  } else {
    renderer.draw(stage, panel.shot, frame);
  }
  annotate(stage, panel, annotations, frame.colours);
  return std::move(frame.colours);
}

}  // namespace

std::vector<Panel> layout_of(const Scene& scene, const Stage& stage, const Shot& in_3d,
                             const glm::ivec2& size) {
  const auto slice = [&](int axis) {
    return Panel{scene.slice_shot(axis, stage.slice_grid(), size), scene.slice_style};
  };
  return {slice(2), {in_3d}, slice(1), slice(0)};
}

Image draw_figure(const Stage& stage, const Figure& figure, StageRenderer& renderer) {
  if (figure.panels.size() == 1)
    return draw_panel(stage, figure.panels[0], figure.annotations, renderer);
  const glm::ivec2 size = figure.panels[0].shot.size;
  Image whole(2 * size.x, 2 * size.y, transparent);
  for (int i = 0; i < 4; ++i) {
    const Image part = draw_panel(stage, figure.panels[i], figure.annotations, renderer);
    for (int y = 0; y < size.y; ++y)
      std::copy_n(&part.at(0, y), size.x, &whole.at(i % 2 * size.x, i / 2 * size.y + y));
  }
  return whole;
}

void save_figure(const Path& path, const Stage& stage, Figure figure, Job& job) {
  check_writable(path);
  StageRenderer renderer;
  job.begin("Drawing the figure");
  if (extension_of(path) == ".png") {
    write_png(path, draw_figure(stage, figure, renderer));
    return renderer.warn_if_coarse(job);
  }
  const std::unique_ptr<FilmWriter> film = film_writer(path);
  if (!film) throw Error("{}: a figure's name must end in .png, .gif or .mp4", path.string());
  constexpr int frames = 6 * FilmWriter::frames_per_second;
  for (int i = 0; i < frames; ++i) {
    job.advance(static_cast<double>(i) / frames);
    for (auto& [shot, slice] : figure.panels) {
      if (!slice) shot.motion = rotation({0, 0, 1}, 360.0 * i / frames, shot.camera.centre);
    }
    film->add(draw_figure(stage, figure, renderer));
  }
  film->finish();
  renderer.warn_if_coarse(job);
}

void save_film(const Path& path, const Stage& at_rest, const Scene& scene, const glm::ivec2& size,
               Job& job) {
  const int frames = frames_in(end_time_of(at_rest, scene));
  const std::unique_ptr<FilmWriter> film = film_writer(path);
  if (!film) throw Error("{}: a film's name must end in .gif or .mp4", path.string());
  StageRenderer renderer;
  job.begin("Drawing the film");
  for (int i = 0; i < frames; ++i) {
    job.advance(static_cast<double>(i) / frames);
    const double time = static_cast<double>(i) / FilmWriter::frames_per_second;
    film->add(draw_panel(stage_at(at_rest, time), {shot_at(scene.shot(size), at_rest, scene, time)},
                         {.measurements = true}, renderer));
  }
  film->finish();
  renderer.warn_if_coarse(job);
}

}  // namespace octavo
