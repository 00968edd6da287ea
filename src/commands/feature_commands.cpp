// Commands for the features of a machined or folded part: sketches, pads, pockets, holes and
// flanges.
#include <ranges>
#include "bridge/drawing_body.h"
#include "bridge/sketch.h"
#include "commands/free_form_object.h"
#include "commands/set_operations.h"
#include "core/motion.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/bore.h"
#include "polygons/modeling/flange.h"
#include "polygons/modeling/hole.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/true_walls.h"

namespace octavo {
namespace {

/// Their normals. Each plane's name says which axes a sketch's x and y follow.
constexpr Names<glm::dvec3, 3> base_planes{
    {{"yz", {1, 0, 0}}, {"xz", {0, -1, 0}}, {"xy", {0, 0, 1}}}};

FaceId feature_face(const Call& call) {
  return call.picked<FaceId>("face").front();
}

glm::dmat4 frame_of_sketch(const Call& call) {
  if (call.values.contains("face") == call.operands.empty() ||
      (call.values.contains("face") && call.values.contains("plane")))
    throw UsageError("give either a body and its face=, or plane=");
  const glm::dmat4 frame =
      call.operands.empty()
          ? sketch_frame(call.choice("plane", base_planes).value_or(glm::dvec3(0, 0, 1)), {})
          : sketch_frame(*call.body().body, feature_face(call));
  return frame * translation({0, 0, call.find<double>("offset").value_or(0)});
}

Object run_sketch(const Call& call) {
  const auto points = [&](std::string_view key) {
    return call.find<std::vector<glm::dvec3>>(key).value_or(std::vector<glm::dvec3>());
  };
  const glm::dmat4 frame = frame_of_sketch(call);
  const planar::Drawing drawing = sketch_drawing(points("lines"), points("circles"), call.job);
  // As for any circle of that radius, so that facets match where a boss stands round a bore.
  const ChordCount chords = [&](const planar::Curve& arc) {
    return static_cast<int>(std::ceil(
        call.segments_for(arc.radius()) * glm::degrees(std::abs(arc.sweep())) / 360 - 1e-6));
  };
  return with_forms(body_object(moved(sheet_of(drawing, chords, call.label, call.job), frame)),
                    moved(FreeForms{.arcs = arcs_of(drawing, chords)}, frame));
}

/// The first operand with the tools added or taken away, and a warning if that changes nothing.
Object with_feature(const Call& call, BooleanOperation operation, std::span<const Body> tools) {
  std::vector<Operand> operands = operands_of({&call.body(), 1});
  for (const Body& tool : tools) operands.push_back({&tool, true});
  BodyObject made = call.changed_body(combine(operation, operands, call.job));
  made.uncrossed = true;
  const Body& before = *call.body().body;
  if (made.body->vertex_count() == before.vertex_count() &&
      std::ranges::equal(made.body->points(), before.points()))
    call.job.warn(fmt::format("the {} does not change '{}'; check its place and its direction",
                              call.command, call.operands[0].name));
  return made;
}

/// How far the body reaches beyond a point, in a direction.
double reach_beyond(const Body& body, const glm::dvec3& point, const glm::dvec3& direction) {
  double reach = 0;
  for (const VertexId vertex : body.vertices())
    reach = std::max(reach, glm::dot(body.point(vertex) - point, direction));
  return reach;
}

ProfilePlace place_of_sketch(const Call& call) {
  const ProfilePlace place = place_of(*call.body(1).body);
  if (place.normal == glm::dvec3(0))
    throw Error("'{}' has no face to sweep; name a sketch or a sheet", call.operands[1].name);
  return place;
}

Object with_swept_sketch(const Call& call, BooleanOperation operation, const glm::dvec3& by) {
  const Body& profile = *call.body(1).body;
  const FreeForms forms = forms_of({&call.body(1), 1});
  return with_feature(
      call, operation,
      std::array{swept(profile,
                       with_straight_walls(straight_sweep(by), {profile, {}, forms, call.label}),
                       call.label)});
}

Object run_pad(const Call& call) {
  return with_swept_sketch(call, BooleanOperation::unite,
                           call.get<double>("height") * place_of_sketch(call).normal);
}

// It cuts behind the sketch, unless the body lies wholly before that.
Object run_pocket(const Call& call) {
  const Body& body = *call.body().body;
  const auto [centre, normal] = place_of_sketch(call);
  const glm::dvec3 inward =
      reach_beyond(body, centre, -normal) > 100 * body.tolerance() ? -normal : normal;
  return with_swept_sketch(
      call, BooleanOperation::subtract,
      inward * call.find<double>("depth").value_or(reach_beyond(body, centre, inward) + 1));
}

HoleShape shape_of_hole(const Call& call) {
  HoleShape shape{call.get<double>("diameter"), call.find<double>("depth").value_or(0)};
  if (call.values.contains("counterbore") && call.values.contains("countersink"))
    throw UsageError("give either counterbore= or countersink=, not both");
  if (call.values.contains("recess") && !call.values.contains("counterbore"))
    throw UsageError("recess= is a counterbore's depth; give counterbore= too");
  shape.is_countersunk = call.values.contains("countersink");
  shape.mouth = call.find<double>(shape.is_countersunk ? "countersink" : "counterbore").value_or(0);
  const double angle = call.find<double>("angle").value_or(90);
  if (!(angle >= 10 && angle <= 170))
    throw UsageError("angle=: a countersink's is from 10 to 170 degrees");
  const glm::dvec2 half = cosine_and_sine(angle / 2);
  shape.recess = shape.is_countersunk
                     ? (shape.mouth - shape.diameter) / 2 * half.x / half.y
                     : call.find<double>("recess").value_or(shape.mouth > 0 ? shape.diameter : 0);
  return shape;
}

/// How a point lies to the face's true surface, whose normals are turned outward.
Gauge outward_gauge(const Body& body, FaceId face) {
  const Analytic plane{SurfaceKind::plane, body.point({body.triangles(face)[0][0]}),
                       outward_normal_of(body, face)};
  const TrueSurface* surface = body.label(face).true_surface();
  if (surface == nullptr) return plane;
  const Gauge gauge = surface->gauge();
  if (!gauge)
    throw Error(
        "a hole cannot be set square to a free-form face; take a cylinder from it with "
        "'difference'");
  return [gauge, side = std::copysign(1.0, glm::dot(gauge(plane.origin).normal, plane.axis))](
             const glm::dvec3& point) {
    return Height{side * gauge(point).distance, side * gauge(point).normal};
  };
}

Object run_hole(const Call& call) {
  const Body& body = *call.body().body;
  const FaceId face = feature_face(call);
  const Gauge surface = outward_gauge(body, face);
  std::vector<Drill> drills;
  for (const glm::dvec3& given : call.get<std::vector<glm::dvec3>>("at")) {
    const auto [height, normal] = surface(given);
    const glm::dvec3 centre = given - height * normal;
    HoleShape shape = shape_of_hole(call);
    const double radius = std::max(shape.diameter, shape.mouth) / 2;
    if (shape.depth == 0)
      shape.depth = std::max(reach_beyond(body, centre, -normal), shape.recess) + radius;
    if (body.label(face).true_surface() != nullptr) shape.lead = radius;
    const std::string name =
        drills.empty() ? call.label : fmt::format("{}.{}", call.label, drills.size() + 1);
    drills.push_back({moved(make_hole(shape, call.segments_for(radius), name),
                            affine(glm::dmat3(sketch_frame(normal, centre)), centre)),
                      centre, normal, radius, shape.depth});
  }
  const bool is_plain =
      shape_of_hole(call).mouth == 0 && body.label(face).true_surface() == nullptr;
  if (std::optional<Body> drilled =
          is_plain && call.body().valid ? bored(body, drills) : std::nullopt) {
    BodyObject made = call.changed_body(std::move(*drilled));
    made.uncrossed = call.body().uncrossed;
    return made;
  }
  std::vector<Body> tools(drills.size());
  std::ranges::move(drills | std::views::transform(&Drill::tool), tools.begin());
  return with_feature(call, BooleanOperation::subtract, tools);
}

Object run_flange(const Call& call) {
  const FlangeShape shape{call.get<double>("length"), call.find<double>("angle").value_or(90),
                          call.find<double>("gap").value_or(0.5)};
  return call.changed_body(
      flanged(*call.body().body, call.picked<EdgeId>("edges"), shape, call.label, call.job));
}

}  // namespace

std::vector<Command> feature_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter deep{"depth", length, optional, "by default through all", {}, "5"};
  return {
      {"sketch",
       Operands::none_or_one,
       "A profile of lines, arcs and circles, on a plane or on a flat face of A.",
       {{"face", faces, optional, "of A"},
        {"plane", choice, optional, "by default xy", choices_of(base_planes)},
        {"offset", distance, optional, "along the normal"},
        {"lines", points, optional,
         "corners as X,Y, or as X,Y,DEGREES where an arc begins; a loop ends at its first"},
        {"circles", points, optional, "each as X,Y,DIAMETER"}},
       run_sketch,
       Shelf::none,
       {.keeps_operands = true, .makes_another = true, .since = 2}},
      {"pad",
       Operands::two,
       "A with the sketch B raised from it.",
       {{"height", distance, required, "along the sketch's normal", {}, "10"}},
       run_pad,
       Shelf::none,
       {.since = 2}},
      {"pocket",
       Operands::two,
       "A with the sketch B cut into it.",
       {deep},
       run_pocket,
       Shelf::none,
       {.since = 2}},
      {"hole",
       Operands::one,
       "A with holes drilled square to a face.",
       {{"face", faces, required, "of A"},
        {"at", points, required, "the centres, each taken to the face", {}, "0,0,0"},
        {"diameter", length, required, "of the hole", {}, "6"},
        deep,
        {"counterbore", length, optional, "its diameter", {}, "11"},
        {"recess",
         length,
         optional,
         "the counterbore's depth, by default the hole's diameter",
         {},
         "3"},
        {"countersink", length, optional, "its diameter at the face", {}, "12"},
        {"angle", degrees, optional, "of the countersink, by default 90", {}, "90"}},
       run_hole,
       Shelf::feature,
       {.since = 2, .takes_click = true}},
      {"flange",
       Operands::one,
       "The sheet A with a flange or a lip along some of its borders.",
       {{"edges", edges, required, "of A"},
        {"length", length, required, "from the edge", {}, "10"},
        {"angle", degrees, optional, "inward, or if negative outward; by default 90", {}, "90"},
        {"gap", length, optional, "at the tip of a mitre; by default 0.5", {}, "0.5"}},
       run_flange,
       Shelf::feature,
       {.since = 2}},
  };
}

}  // namespace octavo
