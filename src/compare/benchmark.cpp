#include "compare/benchmark.h"

#include "compare/corner_rivals.h"
#include "compare/tally.h"
#include "compare/timing.h"
#include "core/parallel.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "core/vector_target.h"
#include "render/octree/front_to_back.h"
#include "render/octree/published.h"
#include "voxels/octree/measures.h"

namespace octavo {
namespace {

std::string plural(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

/// 1, 2, 4 and so on, and all of them.
std::vector<int> thread_counts() {
  std::vector<int> counts;
  for (int count = 1; count < thread_count(); count *= 2) counts.push_back(count);
  counts.push_back(thread_count());
  return counts;
}

Nodes timed_nodes(const Octree& octree) {
  return octree.nodes().first(std::min(octree.nodes().size(), max_timed_nodes));
}

DrawFrame front_to_back(const Model& model) {
  return [&model](const View& view, Method method, Frame& frame) {
    return draw_front_to_back(model, view, method, {}, frame);
  };
}

/// Gathers the trials of a whole sweep, so that its rows are interleaved as well as its series.
class Runner {
 public:
  Runner(const Model& model, const BenchmarkSettings& settings, Job& job)
      : model_(model),
        octree_(model.octree()),
        settings_(settings),
        job_(job),
        turntable_(octree_, settings.picture_size) {
    for (int depth = std::max(octree_.depth() - 3, 1); depth < octree_.depth(); ++depth) {
      models_.push_back(
          coarse_.emplace_back(std::make_unique<Model>(coarsened(octree_, depth))).get());
    }
    models_.push_back(&model);
  }

  std::vector<TimingSweep> run() {
    sweep_corners();
    sweep_frames();
    return std::move(sweeps_);
  }

 private:
  static constexpr int sweep_count = 9;

  void sweep_corners() {
    const Nodes nodes = timed_nodes(octree_);
    const CornerTask three_faces = task_showing(3, octree_.depth());
    sweep("corners_by_faces", "Corners by visible faces, one thread", [&] {
      for (const int faces : {1, 2, 3})
        add_corners(plural(faces, "face"), task_showing(faces, octree_.depth()), nodes);
    });
    sweep("corners_by_depth", "Corners by depth, one thread", [&] {
      for (const Model* model : models_) {
        const Octree& octree = model->octree();
        add_corners(fmt::format("depth {}", octree.depth()), task_showing(3, octree.depth()),
                    timed_nodes(octree));
      }
    });
    sweep("corners_by_nodes", "Corners by node count, one thread", [&] {
      for (std::size_t count = 1000; count < nodes.size(); count *= 10)
        add_corners(plural(count, "node"), three_faces, nodes.first(count));
      add_corners(plural(nodes.size(), "node"), three_faces, nodes);
    });
    sweep("corners_by_threads", "Corners by threads", [&] {
      for (const int threads : thread_counts())
        add_corners(plural(threads, "thread"), three_faces, nodes, threads);
    });
    sweep("corners_by_vectors", "Corners by vector width, one thread", [&] {
      for (const VectorTarget& target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        add_corners(target.name, three_faces, nodes, 1, "tuned");
      }
    });
  }

  void sweep_frames() {
    sweep("frames_by_back_end", "Frames by back end", [&] {
      add_frames("front to back", model_, front_to_back(model_));
      add_frames("front to back, perspective", model_, front_to_back(model_), true);
      for (const auto& [name, tuning] : tuning_names) {
        add_frames(fmt::format("as published, {}", name), model_,
                   [this, tuning = tuning](const View& view, Method method, Frame& frame) {
                     return published_.draw(model_, view, method, tuning, {}, frame);
                   });
      }
      if (settings_.draw_with_gl) add_frames("OpenGL", model_, settings_.draw_with_gl);
    });
    sweep("frames_by_depth", "Front-to-back frames by depth", [&] {
      for (const Model* model : models_)
        add_frames(fmt::format("depth {}", model->octree().depth()), *model, front_to_back(*model));
    });
    sweep("frames_by_threads", "Front-to-back frames by threads", [&] {
      for (const int threads : thread_counts()) {
        add_frames(
            plural(threads, "thread"), model_,
            [this, team = ThreadTeam(threads)](const View& view, Method method, Frame& frame) {
              FrameStats stats;
              team.run([&] { stats = front_to_back(model_)(view, method, frame); });
              return stats;
            });
      }
    });
    sweep("frames_by_vectors", "Front-to-back frames by vector width", [&] {
      for (const VectorTarget& target : vector_targets()) {
        add_frames(target.name, model_,
                   [this, target](const View& view, Method method, Frame& frame) {
                     const ForcedVectorTarget forced(target);
                     return front_to_back(model_)(view, method, frame);
                   });
      }
    });
  }

  void sweep(const char* key, const char* title, const std::function<void()>& add_rows) {
    job_.begin(title);
    sweeps_.push_back({key, title, "", {}, {}});
    advance(0);
    trials_.clear();
    add_rows();
    const std::vector<Spread> spreads =
        time_interleaved(trials_, settings_.rounds, [&](double share) { advance(share); });
    TimingSweep& done = sweeps_.back();
    for (std::size_t i = 0; i < spreads.size(); ++i)
      done.rows[i / done.series.size()].times.push_back(spreads[i]);
  }

  void advance(double share) {
    job_.advance((static_cast<double>(sweeps_.size() - 1) + share) / sweep_count);
  }

  void add_corners(const std::string& setting, const CornerTask& task, Nodes nodes, int threads = 1,
                   std::string_view only_code = "") {
    TimingSweep& current = sweeps_.back();
    current.unit = "ns a node";
    current.rows.push_back({setting, {}});
    current.series.clear();
    const std::size_t repeats = 1 + 100'000 / nodes.size();  // long enough for the clock
    for (const CornerRival& rival : corner_rivals(task)) {
      if (!only_code.empty() && rival.series.code != only_code) continue;
      advance(0);
      if (rival.computes) check_corners(task, rival, nodes, corners_);
      current.series.push_back(rival.series);
      trials_.emplace_back([=, this, team = ThreadTeam(threads)] {
        double ms = 0;
        team.run([&] {
          const Stopwatch watch;
          for (std::size_t i = 0; i < repeats; ++i)
            transform_corners(task, rival.kernel, nodes, corners_);
          ms = watch.elapsed_ms();
        });
        return 1e6 * ms / static_cast<double>(repeats * nodes.size());
      });
    }
  }

  void add_frames(const std::string& setting, const Model& model, const DrawFrame& draw,
                  bool perspective = false) {
    TimingSweep& current = sweeps_.back();
    current.unit = "ms a frame";
    current.rows.push_back({setting, {}});
    current.series = {{"matrix", Method::matrix, ""}, {"basis", Method::basis, ""}};
    Turntable turntable = turntable_;
    turntable.camera.perspective = perspective;
    advance(0);
    const double frame_ms = check_frames(setting, turntable.view(model.grid(), 25), draw);
    // Every run is one whole turn, so that the spread is the machine's and not the views'.
    const int frames = static_cast<int>(std::clamp(60 / frame_ms, 1.0, 12.0));
    for (const Series& series : current.series) {
      trials_.emplace_back([=, this, &model, method = *series.method] {
        double ms = 0;
        for (int i = 0; i < frames; ++i)
          ms +=
              draw(turntable.view(model.grid(), 25 + 360.0 * i / frames), method, frame_).total_ms;
        return ms / frames;
      });
    }
  }

  /// Returns the time of a frame, roughly.
  double check_frames(const std::string& setting, const View& view, const DrawFrame& draw) {
    Frame other;
    draw(view, Method::matrix, other);
    const FrameStats stats = draw(view, Method::basis, frame_);
    // Corners in floats round differently, which moves a few edge pixels.
    if (differing_pixels(frame_.colours, other.colours) > 16 + stats.covered_pixels / 20) {
      throw Error("the two methods draw different pictures ({}), so nothing was timed", setting);
    }
    return stats.total_ms;
  }

  const Model& model_;
  const Octree& octree_;
  const BenchmarkSettings& settings_;
  Job& job_;
  Turntable turntable_;
  std::vector<std::unique_ptr<Model>> coarse_;
  std::vector<const Model*> models_;  ///< by rising depth
  Corners corners_;
  Frame frame_;
  PublishedRenderer published_;
  std::vector<Trial> trials_;
  std::vector<TimingSweep> sweeps_;
};

}  // namespace

Turntable::Turntable(const Octree& octree, const glm::ivec2& picture_size) : size_(picture_size) {
  const Sphere ball = bounding_ball(hull_points(octree));
  camera.centre = ball.centre;
  camera.fit(ball.radius, picture_size);
  camera.orbit({0, 20});
}

View Turntable::view(const Grid& grid, double degrees) const {
  return {grid, rotation({0, 0, 1}, degrees, camera.centre), camera, size_};
}

Report run_benchmark(const Model& model, const BenchmarkSettings& settings, Job& job) {
  if (model.octree().empty()) throw Error("there are no voxels to time");
  Report report{this_machine(), "", Runner(model, settings, job).run()};
  report.machine.gl_device = settings.gl_device;
  const glm::ivec3 size = model.grid().size;
  report.scene =
      fmt::format("{}x{}x{} voxels, depth {}, {}, drawn at {}x{}", size.x, size.y, size.z,
                  model.octree().depth(), plural(model.octree().nodes().size(), "black node"),
                  settings.picture_size.x, settings.picture_size.y);
  return report;
}

}  // namespace octavo
