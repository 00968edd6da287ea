// Volume rendering and smooth surfaces, against OSPRay, VTK and Embree; and each quality's error.
#include <cmath>

#include "core/statistics.h"
#include "core/vector_target.h"
#include "io/output_file.h"
#include "io/temporary_folder.h"
#include "peers.h"
#include "scene/draw.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"
#include "volume_peer.h"

namespace octavo::bench {
namespace {

/// One way of showing a scan.
struct Work {
  std::string name;
  VolumeLook look;
  bool perspective = false;
};

std::vector<Work> works_of(const Scene& scene, const RangeTree& ranges) {
  const Volume& scan = *scene.model->scan();
  const Histogram histogram = histogram_of(scan);
  const Transfer dense = automatic_transfer(histogram);
  const Transfer glass =
      looks_like_ct(histogram)
          ? value_named(transfer_presets, "glass").fitted_to(histogram)
          : parse_transfer(
                "40:C08060:0,70:D09070:0.015,100:C05040:0.015,110:E6D2AA:0.3,125:FFFFFF:0.8");
  const auto projection = [&](Mode mode) {
    return VolumeLook{mode, {}, projection_window(mode, scan.grid(), ranges, histogram)};
  };
  return {{looks_like_ct(histogram) ? "bone" : "mri", {.transfer = dense}},
          {"glass", {.transfer = glass}},
          {"perspective", {.transfer = dense}, true},
          {"MIP", projection(Mode::mip)},
          {"X-ray", projection(Mode::xray)}};
}

/// The same view as the peers'.
Shot shot_of(const Scene& scene, int view, Quality quality, bool perspective) {
  const auto [from, up] = peer_view(view);
  const glm::dvec3 away = -glm::dvec3(from[0], from[1], from[2]);
  const glm::dvec3 upward(up[0], up[1], up[2]);
  const Grid& grid = scene.model->grid();
  // The peers know only the order of storage.
  const glm::dmat3 stored = glm::dmat3(grid.index_to_patient) / grid.spacing().x;
  return {.camera = {grid.centre(), stored * glm::dmat3(glm::cross(away, upward), upward, away),
                     scene.pixel_size, perspective},
          .size = glm::ivec2(peer_picture_side),
          .style = {.background = rgb(0)},
          .quality = quality};
}

class VolumeStudy {
 public:
  explicit VolumeStudy(Scene scene)
      : scene_(std::move(scene)),
        ranges_(std::make_shared<const VolumeIndex>(scan())),
        works_(works_of(scene_, *ranges_)) {
    stage_.voxels = {instance_of(std::make_shared<const VoxelDrawable>(scene_.model))};
    write_file(folder_.path() / "scan.raw",
               {reinterpret_cast<const char*>(scan().bytes().data()), scan().bytes().size()});
  }

  void add_cases() {
    for (const Work& work : works_) {
      for (const Quality quality : {Quality::moving, Quality::still})
        add_turn(name_of(work, quality), stage_of(work), quality, work.perspective);
#ifdef OCTAVO_OSPRAY_PEER
      if (work.look.mode == Mode::volume) add_peer("OSPRay", "'" OCTAVO_OSPRAY_PEER "'", work);
#endif
#ifdef OCTAVO_VTK_PEER
      if (work.look.mode != Mode::xray && !work.perspective)
        add_peer("VTK", "xvfb-run -a -s '-screen 0 1100x1100x24' '" OCTAVO_VTK_PEER "'", work);
#endif
    }
    add_turn(named("by the matrix"), stage_of(works_[0]), Quality::moving, false, Method::matrix);
    add_turn(named("surface"), stage_, Quality::still, false);
    add_self_timed_case(named("surface, first seen"), [this] { return first_sight_of_surface(); });
#ifdef OCTAVO_WITH_EMBREE
    add_self_timed_case(named("Embree"), [this, draw = embree_renderer(*scene_.model)] {
      return PeerTask::seconds_a_frame(
          [&](int view) { draw(shot_of(scene_, view, {}, false).view(scan().grid()), frame_); });
    });
#endif
  }

  [[nodiscard]] std::string summary(const Results& results) {
    std::string text = fmt::format("**{}**\n\n", scene_.name);
    text +=
        "| Work | Quality | ms | With AVX2 | dB | dB where lit | Brightness | OSPRay, ms | OSPRay "
        "over "
        "ours | VTK, ms | VTK over ours |\n"
        "| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n";
    for (const Work& work : works_) text += rows_of(work, results);
    const std::string dense = name_of(works_[0], Quality::moving);
    text +=
        '\n' + comparison_table(
                   {{"Embree's cubes over a `still` surface", named("Embree"), named("surface")},
                    {"The same with AVX2", named("Embree"), avx2_name(named("surface"))},
                    {"The same for a model's first picture", named("Embree"),
                     named("surface, first seen")},
                    {fmt::format("The matrix over the basis vectors, {}, `moving`", works_[0].name),
                     named("by the matrix"), dense}},
                   results);
    const VolumeIndex::Halved& half = ranges_->halved(scan());
    return text +
           fmt::format("\nDrawing adds {:.1f}% to the scan's memory, with its halved copy.\n\n",
                       100.0 *
                           static_cast<double>(ranges_->bytes() + half.scan.bytes().size() +
                                               half.index->bytes()) /
                           static_cast<double>(scan().bytes().size()));
  }

 private:
  [[nodiscard]] const Volume& scan() const { return *scene_.model->scan(); }
  [[nodiscard]] std::string named(std::string_view what) const {
    return fmt::format("volumes/{}/{}", scene_.name, what);
  }
  [[nodiscard]] std::string name_of(const Work& work, Quality quality) const {
    return named(fmt::format("{}/{}", work.name, octavo::name_of(quality_names, quality)));
  }
  /// Where AVX2 is the widest, it is not timed twice.
  static std::string avx2_name(const std::string& name) {
    return vector_targets().front().name == "AVX2" ? name : name + "/AVX2";
  }

  [[nodiscard]] Stage stage_of(const Work& work) const {
    Stage stage = stage_;
    stage.volume = {"", scene_.model->scan(), ranges_, work.look};
    return stage;
  }

  void add_turn(const std::string& name, const Stage& stage, Quality quality, bool perspective,
                Method method = Method::basis) {
    for (const VectorTarget& target : vector_targets()) {
      const bool is_widest = target.id == vector_targets().front().id;
      if (!is_widest && target.name != "AVX2") continue;
      add_self_timed_case(is_widest ? name : avx2_name(name), [=, this] {
        const ForcedVectorTarget forced(target);
        return PeerTask::seconds_a_frame([&](int view) {
          Shot shot = shot_of(scene_, view, quality, perspective);
          shot.method = method;
          renderer_.draw(stage, shot, frame_);
        });
      });
    }
  }

  /// The mean seconds of a picture, if each is of a new model that has no notes on its bricks.
  double first_sight_of_surface() {
    const Model& model = *scene_.model;
    const auto octree = std::make_shared<const Octree>(model.octree());
    double milliseconds = 0;
    for (int view = 0; view < peer_views; ++view) {
      const auto fresh = std::make_shared<const Model>(octree, model.scan(), model.threshold(),
                                                       Lineage{.whole = &model});
      const Stage stage{.voxels = {instance_of(std::make_shared<const VoxelDrawable>(fresh))}};
      milliseconds +=
          renderer_.draw(stage, shot_of(scene_, view, Quality::still, false), frame_).total_ms;
    }
    return milliseconds / 1e3 / peer_views;
  }

  /// Its last picture must cover as much as ours does.
  void add_peer(const std::string& peer, const std::string& program, const Work& work) {
    const Grid& grid = scan().grid();
    const Contrast& window = work.look.window;
    const bool is_mip = work.look.mode == Mode::mip;
    const Transfer transfer = is_mip
                                  ? Transfer{{{window.level - window.window / 2, rgb(0), 1},
                                              {window.level + window.window / 2, rgb(0xFFFFFF), 1}}}
                                  : work.look.transfer;
    std::string command =
        fmt::format("{} scan.raw {} {} {} {} {} {} {}", program, sample_size(scan().header().type),
                    grid.size.x, grid.size.y, grid.size.z, grid.spacing().x, scene_.pixel_size,
                    is_mip             ? "mip"
                    : work.perspective ? "perspective"
                                       : "volume");
    for (const TransferPoint& point : transfer.points) {
      const glm::dvec4 material = transfer.at(point.value);
      command += fmt::format(" {} {} {} {} {}", point.value, material.r, material.g, material.b,
                             material.a);
    }
    renderer_.draw(stage_of(work),
                   shot_of(scene_, peer_views - 1, Quality::still, work.perspective), frame_);
    const double ours =
        lit_share(reinterpret_cast<const unsigned char*>(frame_.colours.values().data()));
    add_self_timed_case(
        named(work.name + '/' + peer),
        [=, this] {
          const std::vector<double> figures = numbers_from(folder_.path(), command);
          if (std::abs(figures.at(1) - ours) > 0.06 * ours)
            throw Error("{} covers {:.3f} of the picture of {}, and we cover {:.3f}", peer,
                        figures[1], work.name, ours);
          return figures[0];
        },
        3);
  }

  struct Fidelity {
    /// The worst peak signal-to-noise ratio of two views: over all pixels, and those that are not
    /// black.
    glm::dvec2 decibels{infinity};
    /// The sums of our levels, and of the reference's.
    glm::dvec2 light{0};
  };

  Fidelity fidelity_of(const Work& work, Quality quality) {
    const Stage stage = stage_of(work);
    Fidelity fidelity;
    for (const int view : {0, 2}) {
      const Shot shot = shot_of(scene_, view, quality, work.perspective);
      Frame& reference = references_[{work.name, view}];
      if (reference.colours.empty()) {
        reference.colours = {shot.size.x, shot.size.y, rgb(0)};
        VolumeRenderer().draw(*stage.volume_layer(), shot, Sampling(), reference);
      }
      renderer_.draw(stage, shot, frame_);
      double squares = 0;
      double counted = 0;
      for (std::size_t i = 0; i < reference.colours.values().size(); ++i) {
        const std::array pair{frame_.colours.values()[i], reference.colours.values()[i]};
        for (int k = 0; k < 3 && (pair[0] != rgb(0) || pair[1] != rgb(0)); ++k, ++counted) {
          const glm::dvec2 levels(channel(pair[0], k), channel(pair[1], k));
          squares += (levels[0] - levels[1]) * (levels[0] - levels[1]);
          fidelity.light += levels;
        }
      }
      const auto decibels = [&](double count) {
        return 10 * std::log10(255 * 255 * count / squares);
      };
      fidelity.decibels = glm::min(fidelity.decibels,
                                   {decibels(3.0 * shot.size.x * shot.size.y), decibels(counted)});
    }
    return fidelity;
  }

  std::string rows_of(const Work& work, const Results& results) {
    const auto time_of = [&](const std::string& name) {
      return results.contains(name) ? time_text(results.at(name), 1e3) : "-";
    };
    std::string text;
    for (const auto& [title, quality] : std::span(quality_names).first(2)) {
      const std::string ours = name_of(work, quality);
      if (!results.contains(ours)) continue;
      const auto [decibels, light] = fidelity_of(work, quality);
      text += fmt::format("| {} | `{}` | {} | {} | {:.1f} | {:.1f} | {:+.1f}% |", work.name, title,
                          time_of(ours), time_of(avx2_name(ours)), decibels[0], decibels[1],
                          100 * (light[0] / light[1] - 1));
      for (const char* peer : {"/OSPRay", "/VTK"}) {
        const std::string theirs = named(work.name + peer);
        text += results.contains(theirs)
                    ? fmt::format(" {} | {:.1f} |", time_of(theirs),
                                  median(results.at(theirs)) / median(results.at(ours)))
                    : " - | - |";
      }
      text += '\n';
    }
    return text;
  }

  Scene scene_;
  std::shared_ptr<const VolumeIndex> ranges_;
  std::vector<Work> works_;
  Stage stage_;
  TemporaryFolder folder_;
  StageRenderer renderer_;
  Frame frame_;
  std::map<std::pair<std::string, int>, Frame> references_;
};

}  // namespace

Summary study_volumes() {
  std::vector<std::shared_ptr<VolumeStudy>> studies;
  for (Scene& scene : load_scenes()) {
    if (scene.model->scan())
      studies.emplace_back(std::make_shared<VolumeStudy>(std::move(scene)))->add_cases();
  }
  return [studies](const Results& results) {
    std::string text;
    for (const auto& study : studies) text += study->summary(results);
    return text.substr(0, text.size() - 1);
  };
}

}  // namespace octavo::bench
