#include "ui/benchmark/benchmark_workspace.h"

#include "compare/benchmark.h"
#include "compare/saved_run.h"
#include "io/output_file.h"
#include "render/gl/gl_renderer.h"
#include "ui/benchmark/report_pages.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// Makes a context current on this thread while it lives.
class CurrentContext {
 public:
  explicit CurrentContext(const GlContext& context) : context_(context) { context.make_current(); }
  ~CurrentContext() { context_.release(); }
  CurrentContext(const CurrentContext&) = delete;
  CurrentContext& operator=(const CurrentContext&) = delete;

 private:
  const GlContext& context_;
};

Report run_with_gl(const Model& model, BenchmarkSettings settings, const GlContext& context,
                   Job& job) {
  const CurrentContext current(context);
  GlRenderer gl(model.octree());
  settings.gl_device = gl_device_name();
  settings.draw_with_gl = [&](const View& view, Method method, Frame& frame) {
    return gl.draw(view, method, {}, frame);
  };
  return run_benchmark(model, settings, job);
}

}  // namespace

void BenchmarkWorkspace::start(Session& session) {
  // Windows are made and destroyed on this thread; only the context goes to the worker.
  if (with_gl_ && !gl_context_) {
    gl_context_ = std::make_shared<GlContext>(GlContext::Kind::hidden);
    Window::current().context().make_current();
  }
  const BenchmarkSettings settings{rounds_, glm::ivec2(picture_side_), {}, {}};
  session.start(
      [this, settings, model = session.prepared().drawable->model,
       context = with_gl_ ? gl_context_.get() : nullptr](Job& job) {
        const Report report = context != nullptr ? run_with_gl(*model, settings, *context, job)
                                                 : run_benchmark(*model, settings, job);
        return [this, report] { adopt(report); };
      },
      Session::Pace::alone);
}

void BenchmarkWorkspace::show_tools(Session& session) {
  heading("Benchmark");
  {
    const DisabledIf running(session.busy());
    slider("Rounds", rounds_, 1, 25, "%d of each", "More runs give steadier medians");
    slider("Picture", picture_side_, 128, 2048, "%d pixels a side", "");
    checkbox("Include OpenGL", with_gl_, "Slow where there is no graphics processor");
    if (button("Run", "Time both methods on the chosen object", share_of_line(1), true))
      start(session);
  }
  show_saved_runs(session);
  if (!report_) return;
  heading("Results");
  const auto offer = [&](const std::string& title, Page page, std::size_t sweep = 0) {
    if (entry(title, page_ == page && (page != Page::sweep || sweep_ == sweep)))
      std::tie(page_, sweep_) = std::pair(page, sweep);
  };
  offer(tr("The answer"), Page::answer);
  if (earlier_) offer(tr("Against the earlier run"), Page::changes);
  for (std::size_t i = 0; i < report_->sweeps.size(); ++i)
    offer(tr_message(report_->sweeps[i].title), Page::sweep, i);
  offer(tr("The paper's Tables 1 to 3"), Page::counts);
  show_saving(session);
}

void BenchmarkWorkspace::adopt(const Report& report) {
  report_ = report;
  page_ = Page::answer;
}

void BenchmarkWorkspace::show_saved_runs(Session& session) {
  const DisabledIf running(session.busy());
  const float width = share_of_line(2);
  const auto ask = [&](const std::function<void(const Report&)>& use) {
    session.dialog.ask_to_open([&session, use](const Path& path) {
      session.start(
          [path, use](Job&) { return [use, report = open_saved_run(path)] { use(report); }; });
    });
  };
  if (button("Open a run…", "One that was saved as HTML or JSON", width))
    ask([this](const Report& report) { adopt(report); });
  ImGui::SameLine();
  const DisabledIf no_results(!report_);
  if (!button("Compare with…", "Say what has changed since an earlier run", width)) return;
  ask([this](const Report& report) {
    earlier_ = report;
    page_ = Page::changes;
  });
}

void BenchmarkWorkspace::show_saving(Session& session) const {
  struct Format {
    const char* label;
    const char* name;
    std::function<std::string()> text;
  };
  const Report* earlier = earlier_ ? &*earlier_ : nullptr;
  const std::array<Format, 5> formats{
      {{"HTML", "benchmark.html", [&] { return as_html(*report_, earlier); }},
       {"SVG", "benchmark.svg", [&] { return as_svg(*report_); }},
       {"CSV", "benchmark.csv", [&] { return as_csv(*report_); }},
       {"JSON", "benchmark.json", [&] { return as_json(*report_, earlier); }},
       {"Text", "benchmark.txt", [&] { return as_text(*report_, earlier); }}}};
  heading("Save the results");
  const DisabledIf running(session.busy());
  const float width = share_of_line(formats.size());
  for (const Format& format : formats) {
    if (&format != formats.data()) ImGui::SameLine();
    if (!button(format.label, "", width)) continue;
    session.export_file(
        "Save the results", format.name,
        [contents = format.text()](const Path& path, Job&) { write_file(path, contents); });
  }
}

void BenchmarkWorkspace::show_details(Session& /*session*/) {
  if (!report_) return;
  heading("Measured on");
  paragraph(tr_message(report_->scene), ink::text);
  for (const auto& [name, value] : report_->machine.facts())
    paragraph(fmt::format("{}: {}", tr_message(name), tr_message(value)));
}

void BenchmarkWorkspace::show_views(Session& session, Rect area) {
  const Pane pane("results", area);
  if (!report_ || session.busy()) {
    heading(session.busy() ? "Measuring…"
                           : "Which method is quicker on this object, and by how much?");
    paragraph(
        tr("Run times the corners of every node's visible faces, as the paper does, and then whole "
           "frames on each back end. It varies "
           "the faces, depth, node count, threads and vector width, and checks that both methods "
           "agree before it times them."));
    paragraph(tr("It takes about a minute on a large scan. Leave the machine alone meanwhile."));
  } else if (page_ == Page::answer) {
    show_answer(*report_);
  } else if (page_ == Page::changes) {
    show_changes(*earlier_, *report_);
  } else if (page_ == Page::sweep) {
    show_chart(report_->sweeps[sweep_]);
  } else {
    show_counts(*report_);
  }
}

}  // namespace octavo::ui
