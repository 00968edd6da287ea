#include "ui/benchmark/benchmark_workspace.h"

#include "compare/benchmark.h"
#include "compare/chart.h"
#include "io/output_file.h"
#include "render/gl/gl_renderer.h"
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

void show_chart(const TimingSweep& sweep) {
  const float width = ImGui::GetContentRegionAvail().x;
  const Chart chart = chart_of(sweep, width / px(1));
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const auto at = [&](const glm::vec2& place) { return glm::round(corner + px(1) * place); };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(corner), im(corner + glm::vec2(width, px(chart.height))),
                       Chart::background);
  for (const Chart::Box& box : chart.boxes)
    canvas.AddRectFilled(im(at(box.least)), im(at(box.most)), box.colour);
  for (const Chart::Label& label : chart.labels) {
    const glm::vec2 anchor(label.anchor == Chart::Label::Anchor::left ? 0 : 1, 0.5);
    const std::string words = tr_message(label.text);
    canvas.AddText(im(at(label.place) - anchor * vec(ImGui::CalcTextSize(words.c_str()))),
                   label.colour, words.c_str());
  }
  ImGui::Dummy({width, px(chart.height)});
  describe("Chart", "");
  paragraph(
      tr("Bars are medians of interleaved runs, and the white marks span their quartiles. A ratio "
         "above 1 means that basis vectors are quicker."));
}

void show_count_table(const char* title, std::span<const char* const> headings,
                      const std::vector<OperationCounts>& rows,
                      const std::function<std::vector<Count>(const OperationCounts&)>& counts_of) {
  heading(title);
  if (!ImGui::BeginTable(title, static_cast<int>(headings.size()) + 2,
                         ImGuiTableFlags_BordersInnerH))
    return;
  const auto cell = [](const std::string& words, Colour colour) {
    ImGui::TableNextColumn();
    right_aligned(words, colour);
  };
  for (const char* name : {"nodes", "faces"}) cell(tr(name), ink::faint);
  for (const char* name : headings) cell(tr(name), ink::faint);
  for (const OperationCounts& row : rows) {
    const std::vector<Count> counts = counts_of(row);
    if (counts.empty()) continue;
    for (const int value : {row.nodes, row.faces}) cell(std::to_string(value), ink::faint);
    for (const auto& [ours, paper] : counts) {
      const Colour colour = ours == paper ? ink::text : ink::warning;
      const bool is_narrow = counts.size() > 2;
      cell(is_narrow ? std::to_string(ours) : fmt::format("{} ({})", ours, paper), colour);
      if (is_narrow) right_aligned(fmt::format("({})", paper), colour);
    }
  }
  ImGui::EndTable();
}

void show_counts(const std::vector<OperationCounts>& rows) {
  show_count_table("Table 1: matrix products, counted here (and as printed)",
                   std::array{"matrix", "basis"}, rows, [](const OperationCounts& row) {
                     return std::vector{row.matrix_products, row.basis_products};
                   });
  show_count_table("Table 2: arithmetic at depth 2, counted here (and as printed)",
                   arithmetic_headings, rows, [](const OperationCounts& row) {
                     return row.arithmetic
                                ? std::vector(row.arithmetic->begin(), row.arithmetic->end())
                                : std::vector<Count>();
                   });
  paragraph(tr(count_differences));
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
        return [this, report] { report_ = report; };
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
  if (!report_) return;
  heading("Results");
  for (std::size_t i = 0; i < report_->sweeps.size(); ++i) {
    if (entry(tr_message(report_->sweeps[i].title), page_ == i)) page_ = i;
  }
  if (entry(tr("The paper's Tables 1 and 2"), page_ == report_->sweeps.size()))
    page_ = report_->sweeps.size();
  heading("Matrix time / basis time");
  for (const auto& [code, value] : report_->headline())
    fact(tr("Corners, {}", tr_message(code)).c_str(), fmt::format("{:.2f}", value),
         "Three faces, one thread");
  fact("The paper, on a 486", tr("{} to {}", paper_ratios[0], paper_ratios[1]), "Its Table 4");
  show_saving(session);
}

void BenchmarkWorkspace::show_saving(Session& session) const {
  struct Format {
    const char* label;
    const char* name;
    std::string (*text)(const Report&);
  };
  constexpr std::array<Format, 4> formats{{{"SVG", "benchmark.svg", as_svg},
                                           {"CSV", "benchmark.csv", as_csv},
                                           {"JSON", "benchmark.json", as_json},
                                           {"Text", "benchmark.txt", as_text}}};
  heading("Save the results");
  const DisabledIf running(session.busy());
  const float width = share_of_line(formats.size());
  for (const Format& format : formats) {
    if (&format != formats.data()) ImGui::SameLine();
    if (!button(format.label, "", width)) continue;
    session.export_file(
        "Save the results", format.name,
        [contents = format.text(*report_)](const Path& path, Job&) { write_file(path, contents); });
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
  } else if (page_ < report_->sweeps.size()) {
    show_chart(report_->sweeps[page_]);
  } else {
    show_counts(report_->counts);
  }
}

}  // namespace octavo::ui
