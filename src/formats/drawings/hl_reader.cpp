// The HL format is specified in docs/hl.md.
#include <unordered_map>

#include "core/job.h"
#include "core/text.h"
#include "core/values.h"
#include "formats/drawings/drawing_formats.h"
#include "io/text_file.h"
#include "polygons/planar/overlay.h"

namespace octavo {
namespace {

using namespace planar;
using Words = std::vector<std::string_view>;

enum class LoopKind { part, hole, inner, outline, open };

constexpr Names<LoopKind, 5> loop_kinds{{{"part", LoopKind::part},
                                         {"hole", LoopKind::hole},
                                         {"inner", LoopKind::inner},
                                         {"outline", LoopKind::outline},
                                         {"open", LoopKind::open}}};

double finite_number(std::string_view word) {
  const std::optional<double> number = parse_number(word);
  if (!number || !std::isfinite(*number)) throw Error("'{}' is not a number", printable(word));
  return *number;
}

class HlParser {
 public:
  /// Returns whether more should follow.
  bool take(std::string_view line, int number) {
    const Words parts = words(line.substr(0, line.find('#')));
    if (parts.empty()) return true;
    const std::string_view key = parts[0];
    if (!begun_) {
      read_version(parts);
    } else if (key == "line" || key == "arc") {
      add_curve(parts);
    } else if (key == "entity") {
      add_entity(line);
    } else if (key == "tolerance" && parts.size() == 2) {
      tolerance = parse_positive(parts[1]);
    } else if (key == "end") {
      end_loop();
      return false;
    } else {
      begin_loop(parts, number);
    }
    return true;
  }

  Overlay overlay;
  std::vector<Source> sources;
  double tolerance = default_tolerance;

 private:
  void read_version(const Words& parts) {
    if (parts.size() != 2 || parts[0] != "hl") throw Error("an HL file begins with 'hl 1'");
    if (const int version = parse_whole_number(parts[1], 1, 1'000'000); version > hl_version) {
      throw Error("the file is HL version {}, and this program reads up to {}; get a newer Octavo",
                  version, hl_version);
    }
    begun_ = true;
  }

  void add_entity(std::string_view line) {
    const Words parts = words(line);
    if (parts.size() < 4) throw Error("write: entity NUMBER TYPE ID LAYER");
    if (!entities_.try_emplace(parts[1], sources.size()).second)
      throw Error("entity {} is declared twice", printable(parts[1]));
    const std::string_view layer = trimmed({parts[3].end(), line.end()});
    sources.push_back({std::string(parts[2]), std::string(parts[3]), printable(layer, 255)});
  }

  void add_curve(const Words& parts) {
    if (!kind_) throw Error("a curve must follow 'part', 'hole', 'inner', 'outline' or 'open'");
    const bool is_arc = parts[0] == "arc";
    if (parts.size() != (is_arc ? 11 : 6)) {
      throw Error("write: {} ENTITY X1 Y1 X2 Y2{}", parts[0], is_arc ? " CX CY R START SWEEP" : "");
    }
    const auto point = [&](int i) {
      return Point{finite_number(parts[i]), finite_number(parts[i + 1])};
    };
    Curve curve{point(2), point(4)};
    if (parts[1] != "0") {
      const auto found = entities_.find(parts[1]);
      if (found == entities_.end()) throw Error("entity {} is not declared", printable(parts[1]));
      curve.source = found->second;
    }
    if (!loop_.empty() && glm::distance(loop_.back().to, curve.from) > tolerance)
      throw Error("the curve does not start where the one before it ends");
    if (!loop_.empty()) curve.from = loop_.back().to;
    if (!is_arc) return loop_.push_back(curve);
    add_arc(curve, point(6), finite_number(parts[8]), glm::radians(finite_number(parts[9])),
            glm::radians(finite_number(parts[10])));
  }

  void add_arc(const Curve& ends, const Point& centre, double radius, double start, double sweep) {
    if (radius <= 0 || std::abs(sweep) > 2 * pi * (1 + 1e-9))
      throw Error("an arc needs a positive radius, and a sweep of at most 360 degrees");
    const std::size_t first = loop_.size();
    append_arc(loop_, centre, radius, start, sweep, ends.source);
    const double slack = 2 * tolerance + 1e-9 * radius;
    if (glm::distance(loop_[first].from, ends.from) > slack ||
        glm::distance(loop_.back().to, ends.to) > slack)
      throw Error("the arc's centre, radius and angles do not lead to its ends");
    loop_[first].from = ends.from;
    loop_.back().to = ends.to;
  }

  void begin_loop(const Words& parts, int number) {
    const auto* found = std::ranges::find(loop_kinds, parts[0], &Named<LoopKind>::name);
    if (found == loop_kinds.end() || parts.size() > 2)
      throw Error("'{}' does not begin a line of HL in this form", printable(parts[0]));
    end_loop();
    if (found->value == LoopKind::inner && (!kind_ || *kind_ > LoopKind::inner))
      throw Error("'inner' must follow the part or hole that it belongs to");
    kind_ = found->value;
    if (kind_ != LoopKind::inner) in_part_ = kind_ == LoopKind::part;
    first_line_ = number;
  }

  void end_loop() {
    if (!kind_) return;
    if (loop_.empty()) throw Error("the loop at line {} has no curves", first_line_);
    if (kind_ != LoopKind::open) {
      if (glm::distance(loop_.back().to, loop_.front().from) > tolerance)
        throw Error("the loop from line {} on does not close", first_line_);
      loop_.back().to = loop_.front().from;
      const bool anticlockwise = *kind_ <= LoopKind::hole;
      if ((area_of(loop_) > 0) != anticlockwise) {
        throw Error("the loop from line {} on must run {}", first_line_,
                    anticlockwise ? "anticlockwise" : "clockwise");
      }
    }
    overlay.add(loop_, {in_part_ ? 1 : 0, Keep::always});
    loop_.clear();
  }

  bool begun_ = false;
  std::unordered_map<std::string_view, Index> entities_;
  std::optional<LoopKind> kind_;
  bool in_part_ = false;
  int first_line_ = 0;
  Chain loop_;
};

}  // namespace

Drawing read_hl(std::string_view text, const DrawingOptions& options, Job& job) {
  HlParser parser;
  Lines lines(text);
  try {
    for (bool more = true; more;) {
      const std::optional<std::string_view> line = lines.next();
      if (!line) throw Error("the file is truncated: it stops before its 'end' line");
      heed_stop();
      more = parser.take(*line, lines.number());
    }
    while (const std::optional<std::string_view> line = lines.next()) {
      if (!trimmed(line->substr(0, line->find('#'))).empty())
        throw Error("nothing may follow 'end'; join two files with 'octavo loops boolean union'");
    }
  } catch (const Error& error) {
    throw Error("line {}: {}", lines.number(), error.what());
  }
  if (options.unit || !options.layers.empty())
    job.warn("units and layers are chosen when DXF is read, and do not apply to HL");
  Drawing drawing = parser.overlay.fill(options.tolerance.value_or(parser.tolerance), job);
  drawing.sources = std::move(parser.sources);
  return drawing;
}

}  // namespace octavo
